import { expect, test } from 'vitest';
import { formatIfJson, parseMessage, splitPair, withOriginalLineEnds } from './http-pair';

test('a pair splits at the first separator only', () => {
  expect(splitPair('a\x1eb\x1ec')).toEqual({ request: 'a', response: 'b\x1ec' });
  expect(splitPair('a')).toEqual({ request: 'a', response: null });
});

test.each(['\n', '\r\n'])('a message with %j line ends is taken apart', (end) => {
  expect(parseMessage(['POST /a HTTP/1.1', 'Host: a:80', 'X:', '', 'Not: a header', ''].join(end))).toEqual({
    startLine: 'POST /a HTTP/1.1',
    headers: [
      ['Host', 'a:80'],
      ['X', ''],
    ],
    body: `Not: a header${end}`,
  });
});

test('text that is no message is kept as a body', () => {
  expect(parseMessage('timed out\nafter 30 s').body).toBe('timed out\nafter 30 s');
});

test('JSON is indented with every digit, and other text is left alone', () => {
  expect(formatIfJson('{"id":9007199254740993}')).toBe('{\n  "id": 9007199254740993\n}');
  expect(formatIfJson('{"cut":')).toBe('{"cut":');
});

test('editing keeps the line ends of the original', () => {
  expect(withOriginalLineEnds('a\nb', 'a\n')).toBe('a\nb');
  expect(withOriginalLineEnds('a\nb\n\nc\n', 'a\r\n')).toBe('a\r\nb\r\n\r\nc\r\n');
  expect(withOriginalLineEnds('GET /\n\n{\n}', 'GET /\r\n\r\n[\n]')).toBe('GET /\r\n\r\n{\n}');
});
