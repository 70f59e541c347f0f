import { t } from '@shared/language/translate';
import { request } from '../../state/bridge';
import { notify } from '../../state/notices';
import { useStore } from '../../state/store';
import { isTextField } from '../../ui/keys';
import { pastedTable } from './pasted-table';

/** On the start screen, pasting a table imports it as a plan. */
export function listenToPastedPlans(): void {
  document.addEventListener('paste', (event) => {
    const { clipboardData, target } = event;
    if (
      useStore.getState().screen !== 'start' ||
      isTextField(target) ||
      document.querySelector('dialog[open]')
    )
      return;
    event.preventDefault();
    offerTable(clipboardData?.getData('text/html') ?? '', clipboardData?.getData('text/plain') ?? '');
  });
}

export async function importFromClipboard(): Promise<void> {
  const items = await navigator.clipboard.read();
  const read = async (type: string): Promise<string> =>
    (await items.find(({ types }) => types.includes(type))?.getType(type))?.text() ?? '';
  offerTable(await read('text/html'), await read('text/plain'));
}

function offerTable(html: string, text: string): void {
  const table = pastedTable(html, text);
  if (table) request('import:paste', table.text, table.pictureCount);
  else
    notify({
      tone: 'info',
      message: t('The clipboard holds no table. Copy the rows of a plan together with their headers.'),
    });
}
