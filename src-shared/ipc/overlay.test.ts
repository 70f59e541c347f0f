import { expect, test } from 'vitest';
import { overlayMessageSchema } from './overlay';

test.each([
  ['share-frame', (frame) => frame],
  ['stream-answer', (frame) => ({ id: 1, frame: { ...frame, changed: [] } })],
])('a %s message must have exactly the pixels of its size', (type, membersWith) => {
  const isAccepted = (bytes) =>
    overlayMessageSchema.safeParse({
      type,
      ...membersWith({ width: 2, height: 3, pixels: new Uint8Array(bytes) }),
    }).success;
  expect([20, 24, 28].map(isAccepted)).toEqual([false, true, false]);
});
