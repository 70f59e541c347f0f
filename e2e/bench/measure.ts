import { spawnSync } from 'node:child_process';
import { CLI } from '../../src-main/testing/cli';

export const percentile = (values, fraction) =>
  values.toSorted((a, b) => a - b)[Math.min(values.length - 1, Math.floor(fraction * values.length))];
export const median = (values) => percentile(values, 0.5);

/** The wall time in seconds and the peak memory in MiB of a whole process. */
export function timed(command, okStatuses = [0]) {
  const start = performance.now();
  const { status, stderr } = spawnSync('/usr/bin/time', ['-f', '%M', ...command], {
    encoding: 'utf8',
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  if (!okStatuses.includes(status)) throw new Error(`${command.join(' ')} failed: ${stderr}`);
  return {
    seconds: (performance.now() - start) / 1000,
    mebibytes: Math.round(Number(stderr.trim().split('\n').at(-1)) / 1024),
  };
}

export const cli = (...args) => [process.execPath, CLI, ...args];
export const shell = (script) => ['sh', '-c', script];

export function report(work, figure, isMet) {
  console.log(`${isMet ? 'met   ' : 'MISSED'} | ${work} | ${figure}`);
}

/** Alternates the work and its floor, so that both see the same machine. `work` makes the command of each round. */
export function beside(name, rounds, work, floor, maxRatio) {
  const pairs = Array.from({ length: rounds }, (_, round) => [timed(work(round)), timed(floor)]);
  const [own, base] = [0, 1].map((side) => median(pairs.map((pair) => pair[side].seconds)));
  const peak = Math.max(...pairs.map(([{ mebibytes }]) => mebibytes));
  report(
    name,
    `${own.toFixed(2)} s, floor ${base.toFixed(2)} s, ${(own / base).toFixed(2)}×, ${peak} MiB`,
    own / base <= maxRatio && peak < 200,
  );
}
