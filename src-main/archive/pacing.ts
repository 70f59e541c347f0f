import { setImmediate } from 'node:timers/promises';

const SLICE_MS = 12;

/** Await the returned function inside a long loop, so that the process keeps answering meanwhile. */
export function pacer(): () => Promise<void> | undefined {
  let deadline = performance.now() + SLICE_MS;
  return () => {
    if (performance.now() < deadline) return undefined;
    return setImmediate().then(() => {
      deadline = performance.now() + SLICE_MS;
    });
  };
}

/** Like `map` with at most `width` calls under way. After a failure no further call starts. */
export async function mapConcurrently<T, R>(
  values: readonly T[],
  width: number,
  work: (value: T) => Promise<R>,
): Promise<R[]> {
  const results = new Array<R>(values.length);
  const queue = values.entries();
  const failures: unknown[] = [];
  const worker = async (): Promise<void> => {
    for (const [index, value] of queue) {
      if (failures.length > 0) return;
      results[index] = await work(value);
    }
  };
  const workers = Array.from({ length: width }, () =>
    worker().catch((error: unknown) => failures.push(error)),
  );
  await Promise.all(workers);
  if (failures.length > 0) throw failures[0];
  return results;
}
