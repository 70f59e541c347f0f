import { expect, test } from 'vitest';
import { png, wav } from '../testing/images';
import { detectType } from './type-detection';

test.each([
  [png(2, 2), 'misnamed.jpg', 'image/png'],
  [png(2, 2), undefined, 'image/png'],
  [wav(1), 'tone', 'audio/wav'],
  ['BMW is not a bitmap', 'cars.txt', 'text/plain'],
  ['const a = 1;', 'a.ts', 'text/plain'],
  ['\x1b[31mred\x1b[0m', 'output', 'text/plain'],
  ['# Notes', 'NOTES.MD', 'text/markdown'],
  ['<?xml version="1.0"?><svg/>', 'a.svg', 'image/svg+xml'],
  [Buffer.from('\ufeffwide', 'utf16le'), 'stdout', 'text/plain'],
  ['GET / HTTP/1.1\r\n\r\n\x1eHTTP/1.1 200 OK', undefined, 'text/vnd.angel.http-data'],
  [Buffer.from([0, 1, 2, 3, 200, 0, 0, 9]), 'png', 'application/octet-stream'],
])('content %# is recognised', async (content, filename, type) => {
  expect(await detectType(Buffer.from(content), filename)).toBe(type);
});
