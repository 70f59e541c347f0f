import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { tool } from '../../src-main/testing/tools';
import { decodeText } from './text-decoding';

const WESTERN = 'Größe: 42,50 € – “déjà vu”';

test.each([
  ['UTF-8', WESTERN],
  ['UTF-16', WESTERN],
  ['UTF-16LE', WESTERN],
  ['UTF-16BE', WESTERN],
  ['WINDOWS-1252', WESTERN],
  ['WINDOWS-1252', 'café'],
  ['WINDOWS-1252', 'Größe und Maße\nLe café est prêt – 4,25 €\nlast line\n'],
  ['WINDOWS-1250', 'Přihlášení uživatele proběhlo v pořádku a stránka se zobrazila správně.'],
  ['WINDOWS-1251', 'Ошибка: не удалось открыть файл, потому что он занят другим процессом.'],
  ['SHIFT_JIS', 'エラー：ファイルを開くことができませんでした。もう一度お試しください。'],
])('%s: %s', (encoding, text) => {
  expect(decodeText(execFileSync(tool('iconv'), ['-f', 'UTF-8', '-t', encoding], { input: text }))).toBe(
    text,
  );
});

test('a stray byte in UTF-8 costs one character', () => {
  expect(decodeText(Buffer.concat([Buffer.from(WESTERN), Buffer.from([0xff])]))).toBe(`${WESTERN}\ufffd`);
});
