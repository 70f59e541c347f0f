// The build puts these in the place of Node's globals.
export { Buffer } from 'buffer/';

export function setImmediate(work: () => void): void {
  queueMicrotask(work);
}
