import type { ReactElement } from 'react';

/** Text with its line breaks. `code` is for logs and data, where columns matter. */
export function PlainText({ text, code = true }: { text: string; code?: boolean }): ReactElement {
  return <pre className={code ? 'plain-text code' : 'plain-text'}>{text}</pre>;
}
