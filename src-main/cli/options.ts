import { InvalidArgumentError, Option } from 'commander';

export interface WriterOptions {
  wait: number;
}

export interface OutputOptions extends WriterOptions {
  out: string;
  force?: boolean;
}

export function collect(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

export function nonNegativeNumber(value: string): number {
  if (/^\d+(\.\d+)?$/.test(value)) return Number(value);
  throw new InvalidArgumentError('Give a number that is 0 or more.');
}

export function waitOption(): Option {
  return new Option('--wait <seconds>', 'how long to wait for a held lock')
    .argParser(nonNegativeNumber)
    .default(30);
}

export function forceOption(): Option {
  return new Option('--force', 'replace what is there');
}

export function jsonOption(): Option {
  return new Option('--json', 'print JSON');
}

/** Loads a command's code, and the libraries behind it, only when that command runs. */
export function lazily<Name extends string>(
  load: () => Promise<Record<NoInfer<Name>, (...args: never[]) => Promise<void>>>,
  name: Name,
): (...args: unknown[]) => Promise<void> {
  return async (...args) => (await load())[name](...(args as never[]));
}
