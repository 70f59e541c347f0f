import { type ErrorKind, isCancellation, ExhibitError, messageOf } from '../errors';

/** Electron flattens a thrown error into a string, so failures travel as values. */
export type Reply<Result> = { value: Result } | { error: { kind: ErrorKind; code: string; message: string } };

export async function replyOf<Result>(work: () => Result | Promise<Result>): Promise<Reply<Result>> {
  try {
    return { value: await work() };
  } catch (error) {
    const fallback = { kind: isCancellation(error) ? 'cancelled' : 'file', code: 'unexpected' } as const;
    const { kind, code } = error instanceof ExhibitError ? error : fallback;
    return { error: { kind, code, message: messageOf(error) } };
  }
}
