import { describe, expect, test } from 'vitest';
import { groupIntoRows } from '@shared/evidence/picture-text';
import { clickText } from '@shared/package/recorded-steps';
import { clickTarget } from './click-target';

const [WIDTH, HEIGHT] = [340, 110];
const grey = (value) => [value, value, value];
const BLUE = [200, 90, 20];
const THEMES = {
  light: { page: grey(240), inside: grey(255), line: grey(150), text: grey(0), scale: 1 },
  dark: { page: grey(50), inside: grey(35), line: grey(100), text: grey(230), scale: 1 },
  'light at 200%': { page: grey(240), inside: grey(255), line: grey(150), text: grey(0), scale: 2 },
};
const UNNAMED = 'Click the marked spot';

/** A picture to draw controls on. It also lists its words, as OCR would. */
class Drawing {
  words = [];

  constructor(theme) {
    this.theme = theme;
    const [width, height] = [WIDTH * theme.scale, HEIGHT * theme.scale];
    this.bitmap = { width, height, pixels: Buffer.alloc(4 * width * height) };
    this.fill(0, 0, WIDTH, HEIGHT, theme.page);
  }

  fill(x, y, width, height, colour) {
    const { scale } = this.theme;
    for (let row = y * scale; row < (y + height) * scale; row++) {
      const start = 4 * (row * this.bitmap.width + x * scale);
      this.bitmap.pixels.fill(Buffer.of(...colour, 0), start, start + 4 * width * scale);
    }
    return this;
  }

  box(x, y, width, height) {
    return this.fill(x, y, width, height, this.theme.line).fill(
      x + 1,
      y + 1,
      width - 2,
      height - 2,
      this.theme.inside,
    );
  }

  /** Draws each letter as two strokes, 7 pixels wide and up to 12 high. `readAs` is what OCR makes of it. */
  text(x, y, text, { colour = this.theme.text, confidence = 96, space = 4, readAs = text } = {}) {
    for (const [index, word] of text.split(' ').entries()) {
      const read = readAs.split(' ')[index];
      this.words.push({ text: read, x, y, width: 7 * word.length - 1, height: 12, confidence });
      for (const letter of word) {
        const drop = /[acemnorsuvwxz]/.test(letter) ? 4 : 0;
        for (const offset of [0, 5]) this.fill(x + offset, y + drop, 1, 12 - drop, colour);
        x += 7;
      }
      x += space;
    }
    return this;
  }

  click(x, y) {
    const { scale } = this.theme;
    const rows = groupIntoRows(this.words).map((row) =>
      row.map((word) => ({
        ...word,
        x: word.x / WIDTH,
        y: word.y / HEIGHT,
        width: word.width / WIDTH,
        height: word.height / HEIGHT,
      })),
    );
    return clickText('Click', clickTarget(this.bitmap, { x: x * scale, y: y * scale }, rows));
  }
}

describe.each(Object.entries(THEMES))('%s', (_name, theme) => {
  const draw = () => new Drawing(theme);

  test('a button is named by its text wherever it is clicked, also beside a label', () => {
    const picture = draw().text(20, 60, 'Total').box(70, 50, 140, 32).text(99, 60, 'Add to basket');
    expect([picture.click(140, 66), picture.click(75, 54), picture.click(215, 66)]).toEqual([
      'Click "Add to basket"',
      'Click "Add to basket"',
      UNNAMED,
    ]);
  });

  test('the items of a menu bar are named one by one', () => {
    const picture = draw().text(20, 20, 'File').text(61, 20, 'Edit').text(102, 20, 'View');
    expect([30, 70, 54].map((x) => picture.click(x, 26))).toEqual(['Click "File"', 'Click "Edit"', UNNAMED]);
  });

  test('words that may or may not belong together are not used', () => {
    expect(draw().text(20, 20, 'File Edit', { space: 9 }).click(30, 26)).toBe(UNNAMED);
  });

  test.each([
    ['m= rE x', 96],
    ['Ele', 80],
    ['oo', 86],
    ['X', 96],
    ['Al tools', 96],
    ['Ctrl+S', 96],
  ])('"%s" with confidence %d is not a name', (text, confidence) => {
    expect(draw().text(100, 20, text, { confidence }).click(103, 26)).toBe(UNNAMED);
  });

  test('a doubtful last word does not leave half a name', () => {
    expect(draw().text(20, 20, 'Sign').text(52, 20, 'In', { confidence: 60 }).click(30, 26)).toBe(UNNAMED);
  });

  test('words are used if only the space between them is in doubt', () => {
    expect(draw().text(20, 20, 'Log in', { confidence: 72 }).click(30, 26)).toBe('Click "Log in"');
  });

  test('the close icon of a tab does not get the name of the tab', () => {
    const picture = draw().text(20, 20, 'Orders').text(69, 20, 'X');
    expect([picture.click(40, 26), picture.click(72, 26)]).toEqual(['Click "Orders"', UNNAMED]);
  });

  test('text that the edge of the picture may have cut off is not used', () => {
    expect(draw().text(283, 20, 'Delete al').click(290, 26)).toBe(UNNAMED);
  });

  test('a capital that was read as a small letter is corrected', () => {
    const picture = draw().text(20, 20, 'Send', { readAs: 'send' }).text(20, 60, 'send');
    expect([picture.click(30, 26), picture.click(30, 66)]).toEqual(['Click "Send"', 'Click "send"']);
  });

  test('a link is named without the sentence around it', () => {
    const picture = draw()
      .text(20, 20, 'Read the')
      .text(77, 20, 'terms', { colour: [255, 60, 0] })
      .text(116, 20, 'first');
    expect(picture.click(90, 28)).toBe('Click "terms"');
  });

  test('a highlighted menu row is named by its text, also from its shortcut', () => {
    const picture = draw()
      .fill(10, 40, 250, 24, BLUE)
      .text(40, 46, 'Open', { colour: grey(255) })
      .text(200, 46, 'Ctrl+O', { colour: grey(255) });
    expect([150, 210].map((x) => picture.click(x, 52))).toEqual(['Click "Open"', 'Click "Open"']);
  });

  test.each([
    ['left of it', 20, 66],
    ['above it', 120, 42],
  ])('a field is named by the label %s, and not by its content', (_place, x, y) => {
    const picture = draw().text(x, y, 'First name:').box(120, 60, 200, 24);
    expect(picture.click(250, 72)).toBe('Click the "First name" field');
    expect(picture.text(126, 66, 'Maria').click(140, 72)).toBe('Click the "First name" field');
  });

  test('a field has no name without a label, with two possible labels, or after a button', () => {
    const field = () => draw().box(120, 60, 200, 24).text(126, 66, 'Maria');
    const pictures = [
      field(),
      field().text(80, 66, 'Name').text(120, 42, 'Buyer'),
      field().box(40, 60, 60, 24).text(56, 66, 'Back'),
    ];
    expect(pictures.map((picture) => picture.click(140, 72))).toEqual([UNNAMED, UNNAMED, UNNAMED]);
  });

  test('what is typed in a text area is not a name', () => {
    const picture = draw().box(20, 40, 300, 65).text(26, 46, 'Dear customer').text(26, 66, 'Thank you');
    expect(picture.click(40, 72)).toBe(UNNAMED);
    expect(picture.text(20, 22, 'Comment').click(40, 72)).toBe('Click the "Comment" field');
  });

  test('a check box is named by the text after it, unless it is as close to the text before it', () => {
    const picture = draw().box(100, 20, 14, 14).text(121, 21, 'Remember me');
    expect(picture.click(107, 27)).toBe('Click "Remember me"');
    expect(picture.text(59, 21, 'Saved').click(107, 27)).toBe(UNNAMED);
  });
});
