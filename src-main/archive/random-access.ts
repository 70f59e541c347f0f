/** One version of a file, on a disk or in a browser. */
export interface RandomAccess {
  /** Where there is no path, its name. */
  readonly path: string;
  readonly size: number;
  /** Returns how many bytes it read, which is none only at the end. */
  read: (target: Buffer, position: number) => Promise<number>;
  /** Throws if the bytes that were opened are known to be gone. */
  assertSameVersion: () => void;
  close: () => Promise<void>;
}
