// Small pictures that would take more memory or time than there is.
// @system: it runs the CLI on very large inputs, under limits on memory and processor time.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { constants, deflateRawSync, deflateSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { CAPPED, exhibit, newPackage, ok } from '../testing/cli';
import { fileWith, scratch } from '../testing/files';
import { converted, png, pngHeader, pngOfChunks } from '../testing/images';
import { IS_LONG_RUN } from '../testing/long-run';
import { PYTHON } from '../testing/tools';
import { unzip } from '../testing/zips';

const MiB = 2 ** 20;

/** A zlib stream of zeros, made by repeating one block, which takes neither time nor memory. */
function deflatedZeros(mebibytes) {
  const block = deflateRawSync(Buffer.alloc(MiB), { finishFlush: constants.Z_FULL_FLUSH });
  const checksum = Buffer.from([0, 0, 0, 1]);
  checksum.writeUInt16BE((mebibytes * MiB) % 65_521);
  return Buffer.concat([
    Buffer.from('789c', 'hex'),
    ...Array(mebibytes).fill(block),
    Buffer.from('0300', 'hex'),
    checksum,
  ]);
}

const blankPng = (headers, mebibytes) =>
  pngOfChunks([...headers.map((header) => ['IHDR', header]), ['IDAT', deflatedZeros(mebibytes)]]);

function changed(format, change) {
  const bytes = converted(png(16, 16), format);
  return change(bytes) ?? bytes;
}

const FRAME_HEADER = Buffer.from('ffc2', 'hex');
const jpegSized = (bytes, side) => {
  for (const offset of [5, 7]) bytes.writeUInt16BE(side, bytes.indexOf(FRAME_HEADER) + offset);
  return bytes;
};
const spliced = (bytes, at, ...added) => Buffer.concat([bytes.subarray(0, at), ...added, bytes.subarray(at)]);

/** A GIF that says 10 × 10, with square frames of these sizes. */
function gif(sides) {
  const frames = sides.map((side) => {
    const frame = Buffer.from('2c0000000000000000000202440100', 'hex');
    for (const offset of [5, 7]) frame.writeUInt16LE(side, offset);
    return frame;
  });
  return Buffer.concat([
    Buffer.from('GIF89a\n\0\n\0\x80\0\0\0\0\0\xff\xff\xff', 'latin1'),
    ...frames,
    Buffer.from(';'),
  ]);
}

const NEVER_DRAWN = [
  [
    'tall.png',
    'its height of 50,000,000 pixels is over the limit of 200,000',
    () => blankPng([pngHeader(1, 5e7)], 191),
  ],
  [
    'wide.png',
    'its width of 50,000,000 pixels is over the limit of',
    () => blankPng([pngHeader(5e7, 1)], 144),
  ],
  [
    'two-headers.png',
    'it states its size more than once',
    () => blankPng([pngHeader(10, 10), pngHeader(20_000, 20_000)], 1145),
  ],
  [
    'interlaced.png',
    'it holds more data than its width and height call for',
    () => blankPng([pngHeader(10, 10, { interlaced: true })], 1536),
  ],
  [
    'two-headers.jpg',
    'it states its size more than once',
    () =>
      changed('JPEG', (bytes) => {
        const at = bytes.indexOf(FRAME_HEADER);
        return spliced(bytes, at + 19, jpegSized(Buffer.from(bytes.subarray(at, at + 19)), 9999));
      }),
  ],
  [
    'scans.jpg',
    'it has more than 100 progressive scans',
    () =>
      changed('JPEG', (bytes) => {
        const scan = bytes.subarray(bytes.lastIndexOf(Buffer.from('ffda', 'hex')), -2);
        return spliced(jpegSized(bytes, 4000), bytes.length - 2, ...Array(5000).fill(scan));
      }),
  ],
  [
    'late-header.jpg',
    'its size of 60,000 × 60,000 is over the limit of',
    () =>
      changed('JPEG', (bytes) =>
        spliced(
          jpegSized(bytes, 60_000),
          2,
          ...Array(10).fill(Buffer.concat([Buffer.from('fffeffff', 'hex'), Buffer.alloc(65_533)])),
        ),
      ),
  ],
  ['frame.gif', 'its size of 40,000 × 40,000 is over the limit of', () => gif([10, 40_000])],
  [
    'tall.bmp',
    'its height of 50,000,000 pixels is over the limit of 200,000',
    () => changed('BMP', (bytes) => void (bytes.writeInt32LE(1, 18), bytes.writeInt32LE(-5e7, 22))),
  ],
];
const WIDE_WEBP = [
  'wide.webp',
  'its width of 16,777,216 pixels is over the limit of',
  () =>
    changed('WEBP', (bytes) =>
      spliced(bytes, 12, Buffer.from('VP8X\n\0\0\0\0\0\0\0\xff\xff\xff\0\0\0', 'latin1')),
    ),
];
const NEVER_RECOGNISED = [
  [
    'surplus.png',
    'it holds more data than its width and height call for',
    () => blankPng([pngHeader(1000, 1000, { interlaced: true })], 1536),
  ],
  [
    'surplus-not-interlaced.png',
    'it holds more data than its width and height call for',
    () => blankPng([pngHeader(1000, 1000)], 1536),
  ],
  [
    'short.png',
    'it is damaged',
    () =>
      pngOfChunks([
        ['IHDR', pngHeader(7000, 7000)],
        ['IDAT', deflateSync(Buffer.alloc(10))],
      ]),
  ],
  [
    'banner.png',
    'its width of 40,000 pixels is over the limit of 32,000',
    () => blankPng([pngHeader(40_000, 8)], 1),
  ],
  [
    'frames.gif',
    'its frames together are over the limit of 60 megapixels',
    () => gif(Array(1000).fill(7000)),
  ],
];

function packageOf(files) {
  const path = newPackage('A');
  ok('add', path, 'A', ...files.map(([name, bytes]) => fileWith(name, bytes)));
  return path;
}

describe.each([...NEVER_DRAWN, WIDE_WEBP, ...NEVER_RECOGNISED])('%s', (name, cause, make) => {
  test('is not checked by scan, which says why', () => {
    const { stdout } = exhibit('scan', packageOf([[name, make()]]), CAPPED);
    expect(stdout).toMatch(/item 1: not checked/);
    expect(stdout).toContain(`since ${cause}`);
  });
});

describe('beside pictures that are refused', () => {
  let path;
  const mixed = () =>
    (path ??= packageOf([
      ...NEVER_DRAWN.map(([name, , make]) => [name, make()]),
      ['sound.png', withWords(400, 100)],
    ]));

  test('search reads the others', () => {
    const { status, stdout, stderr } = exhibit('search', mixed(), 'refund', '--images', CAPPED);
    expect([status, stdout]).toEqual([0, expect.stringContaining(`item ${NEVER_DRAWN.length + 1}: Refund`)]);
    for (const [, cause] of NEVER_DRAWN) expect(stderr).toContain(`not searched, since ${cause}`);
  });

  test.each(['html', 'docx', 'xlsx'])('the %s report draws the others, and gives the causes', (format) => {
    const out = join(scratch(), `report.${format}`);
    ok('export', mixed(), '--format', format, '--out', out, CAPPED);
    const text = format === 'html' ? readFileSync(out, 'utf8') : Object.values(unzip(out)).join('');
    expect(text.match(/<img |<pic:pic[ >]|<xdr:pic>|<pic>/g)).toHaveLength(1);
    expect(text.match(/(?<=This image is not shown, since )[^.]*/g)).toEqual(
      NEVER_DRAWN.map(([, cause]) => expect.stringContaining(cause)),
    );
  });
});

test('a logo that is refused is named with the cause', () => {
  const [name, cause, make] = NEVER_DRAWN[0];
  const out = join(scratch(), 'report.html');
  expect(
    exhibit('export', newPackage('A'), '--format', 'html', '--out', out, '--logo', fileWith(name, make())),
  ).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(`${name} cannot be the logo, since ${cause}.`),
  });
});

test('scan gets past a HEIF box without a length', () => {
  const avif = Buffer.from('\0\0\0\x18ftypavif\0\0\0\0avifmif1\0\0\0\0mdat'.padEnd(100, '\0'), 'latin1');
  expect(exhibit('scan', packageOf([['endless.avif', avif]]), CAPPED).stdout).toMatch(/item 1: not checked/);
});

const DRAW = `import sys; from PIL import Image, ImageDraw, ImageFont
width, height = map(int, sys.argv[1:3])
font = ImageFont.truetype('DejaVuSans.ttf' if sys.platform == 'linux' else 'Arial.ttf', 16)
picture = Image.new('L', (width, height), 255)
ImageDraw.Draw(picture).text((10, 20), 'Refund', font=font)
picture.save(sys.stdout.buffer, sys.argv[3])`;

/** White, with one word near the top. */
function withWords(width, height, format = 'PNG') {
  return execFileSync(PYTHON, ['-c', DRAW, width, height, format]);
}

test.each([
  [1920, IS_LONG_RUN ? 30_000 : 3000],
  [150, 40_000],
  [20_000, 100],
])('a screenshot of %i × %i is read, and drawn in a report', (width, height) => {
  const [path, out] = [packageOf([['page.png', withWords(width, height)]]), join(scratch(), 'report.docx')];
  expect(ok('search', path, 'refund', '--images')).toContain('item 1: Refund');
  ok('export', path, '--format', 'docx', '--out', out);
  expect(unzip(out)['word/document.xml'].toString()).toContain('<pic:pic');
});

test('a picture that the recogniser gives up on is not taken for one without text', () => {
  const { stdout } = exhibit('scan', packageOf([['long.gif', withWords(150, 40_000, 'GIF')]]));
  expect(stdout).toMatch(/item 1: not checked/);
});
