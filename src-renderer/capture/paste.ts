import { SEPARATOR } from '@shared/http-pair';
import { HTTP_PAIR, PLAIN_TEXT } from '@shared/media-types';
import { localTimestamp } from '@shared/time';
import { call } from '../bridge';
import { isTextField } from '../commands/keyboard';
import { pastedTicket } from '../evidence/copying';
import { receiveFiles } from '../evidence/receiving';
import { notify, reportError } from '../state/notices';
import { useStore } from '../state/store';

/** Outside a text field, pasting adds what is on the clipboard as evidence. */
export function listenToPaste(): void {
  document.addEventListener('paste', (event) => {
    const files = [...(event.clipboardData?.files ?? [])];
    const text = event.clipboardData?.getData('text/plain') ?? '';
    // A field has no use for a picture, so that is evidence wherever the caret is.
    const isForField = isTextField(event.target) && (text !== '' || files.length === 0);
    if (isForField || useStore.getState().screen !== 'evp' || document.querySelector('dialog[open]')) return;
    event.preventDefault();
    paste(files, text).catch(reportError);
  });
}

async function paste(files: File[], text: string): Promise<void> {
  const capturedAt = localTimestamp();
  const ticket = await pastedTicket();
  if (ticket !== undefined) {
    await call('item:paste', ticket);
  } else if (files.length > 0) {
    await receiveFiles(files, capturedAt);
  } else if (text !== '') {
    await call('item:add-bytes', new TextEncoder().encode(text), {
      type: text.includes(SEPARATOR) ? HTTP_PAIR : PLAIN_TEXT,
      capturedAt,
    });
  } else {
    notify({ tone: 'info', message: 'The clipboard holds no image, file or text.' });
  }
}
