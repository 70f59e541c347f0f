// How a package lies inside a viewer's page, so that it can be got out without running the page.
import { ExhibitError } from '@shared/errors';
import { type Message, msg } from '@shared/language/message';
import { CachedFile } from './cached-file';
import type { RandomAccess } from './random-access';

const VERSION = 1;
export const PACKAGE_ELEMENT_ID = 'exhibit-package';
export const PACKAGE_NAME_META = 'exhibit-package-name';
/** In a bare viewer, this stands where the package would. */
export const PACKAGE_PLACE = '<!-- Exhibit viewer: the place for a package -->';
export const PACKAGE_CLOSING = '</script>';

const ELEMENT = `<script type="application/octet-stream" id="${PACKAGE_ELEMENT_ID}"`;
const OPENING = new RegExp(`${ELEMENT} data-version="(\\d+)"(?: data-size="(\\d+)">)?`);
/** Only the page's style sheet comes before the package. */
const HEAD_BYTES = 256 * 1024;

/** The package follows in base64 without line breaks, so that any part of it can be found. */
export function packageOpening(size: number): string {
  return `${ELEMENT} data-version="${VERSION}" data-size="${size}">`;
}

/** The package inside a viewer's page; null for a file that is no such page. */
export async function packageInPage(source: RandomAccess, name: string): Promise<RandomAccess | null> {
  const page = new CachedFile(source);
  const textAt = async (start: number, length: number): Promise<string> =>
    (await page.read(start, Math.min(length, page.size - start), false)).toString('latin1');
  if (!/^(\xef\xbb\xbf)?\s*</.test(await textAt(0, 16))) return null;

  const head = await textAt(0, HEAD_BYTES);
  const found = OPENING.exec(head);
  const invalid = (code: string, message: Message): Error => new ExhibitError('invalid', code, message);
  if (!found && !head.includes(PACKAGE_PLACE)) return null;
  if (!found)
    throw invalid(
      'not-a-package',
      msg('{name} is a viewer with no package in it: open the .evp file instead.', { name }),
    );
  if (Number(found[1]) > VERSION)
    throw invalid('not-a-package', msg('{name} is from a newer Exhibit: update to open it.', { name }));

  const [start, size] = [found.index + found[0].length, Number(found[2] ?? 0)];
  const end = start + 4 * Math.ceil(size / 3);
  const damaged = invalid(
    'truncated',
    msg('{name} is cut short or was reformatted: get an exact copy of the file.', { name }),
  );
  if (end > page.size || (await textAt(end, PACKAGE_CLOSING.length)) !== PACKAGE_CLOSING) throw damaged;
  return {
    path: source.path,
    size,
    async read(target, position) {
      const count = Math.min(target.length, size - position);
      const [first, last] = [Math.floor(position / 3), Math.ceil((position + count) / 3)];
      const text = await textAt(start + 4 * first, 4 * (last - first));
      const bytes = Buffer.from(text, 'base64');
      // The decoder passes over what is not base64.
      if (bytes.toString('base64') !== text) throw damaged;
      return bytes.copy(target, 0, position - 3 * first, position - 3 * first + count);
    },
    assertSameVersion: () => source.assertSameVersion(),
    close: () => source.close(),
  };
}
