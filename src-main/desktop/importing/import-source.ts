import { t } from '@shared/language/translate';
import { bufferSource, type ByteSource } from '../../archive/byte-source';

/** A file, a folder or a pasted table that the user wants to import. */
export interface ImportSource {
  name: string;
  path: string;
  /** Set for a pasted table, which is never written to disk. `path` is then only its name. */
  content?: ByteSource;
  notes?: string[];
}

export function pastedSource(text: string, pictureCount: number): ImportSource {
  const name = t('Pasted plan');
  const lost = t(
    '{count, plural, one {# picture was} other {# pictures were}} left out. Import the file itself to keep its pictures.',
    { count: pictureCount },
  );
  return {
    name,
    path: name,
    content: bufferSource(Buffer.from(text)),
    notes: pictureCount > 0 ? [lost] : [],
  };
}
