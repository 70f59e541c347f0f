import { renderToStaticMarkup } from 'react-dom/server';
import { expect, test } from 'vitest';
import { png } from '../../src-main/testing/images';
import { Markdown } from './markdown';

const render = (source, loose) => renderToStaticMarkup(<Markdown source={source} loose={loose} />);

test.each([
  '# Title\n\n| a | b |\n|---|--:|\n| 1 | 2 |',
  '`<script>` and\n\n```html\n<iframe></iframe>\n```',
  'a < b > c & d, <https://example.com>, www.example.com and a@example.com',
  '[up](#top) [site](HTTPS://example.com) [mail](mailto:a@example.com)',
  '- [x] done\n\nnote[^1]\n\n[^1]: text',
  `![dot](data:image/png;base64,${png(1, 1).toString('base64')})`,
])('no notice for %j', (source) => {
  expect(render(source)).not.toContain('Adjusted for security');
  expect(render(source)).not.toMatch(/<a(?![^>]* href="[^"])|<img(?![^>]* src="data)/);
});

test.each([
  '<script>alert(1)</script>',
  'a <img src=x onerror=alert(1)> b',
  '<!-- hidden -->',
  '![chart](https://example.com/a.png)',
  '![chart][ref]\n\n[ref]: //example.com/a.png',
  '![svg](data:image/svg+xml;base64,PHN2Zy8+)',
  '[x](javascript:alert(1))',
  '[x](JaVa&#x53;cript:alert(1))',
  '[![nested](https://example.com/a.png)](file:///etc/passwd)',
  '[x][ref]\n\n[ref]: data:text/html,x',
  '[relative](../secret)',
])('a notice, the source and nothing active for %j', (source) => {
  expect(render(source)).toMatch(/Adjusted for security.*Show source/);
  expect(render(source)).not.toMatch(/<(script|img|a|iframe)\b/);
});

test('RichText takes #Title as a heading and a newline as a break', () => {
  expect(render('#Title\na\nb\n```\n#include\n```', true)).toMatch(
    /markdown-h1[^>]*>Title<.*a<br\/>.*#include/s,
  );
  expect(render('#Title\na\nb', false)).not.toMatch(/<h3|<br/);
});

test('a long, well-marked document is within the limits', () => {
  const section = `## Step\n\nPress **Pay**, see [the order](https://example.com) and \`log_id\`.\n\n${'- *checked*\n'.repeat(5)}\n`;
  const table = `| Check | Seen |\n|---|---|\n${'| The total of the basket | **42.50** |\n'.repeat(200)}`;
  expect(render(section.repeat(300) + table)).toMatch(/^<div class="markdown".*<table>/s);
});
