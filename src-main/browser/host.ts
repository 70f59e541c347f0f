import { ExhibitError, messageOf } from '@shared/errors';
import { itemFileName } from '@shared/evidence/item-file-name';
import { parseContentUrl } from '@shared/ipc/content-url';
import type { ArgsOf, Channel, Events, ResultOf } from '@shared/ipc/contract';
import { replyOf } from '@shared/ipc/reply';
import { msg } from '@shared/language/message';
import { t } from '@shared/language/translate';
import { safeFileName } from '@shared/text/file-names';
import { caseView, findCase } from '../formats/evp/views/view';
import { contentResponse } from '../reading/content-response';
import { describeKey } from '../trust/any-key';
import { blobOf } from './blob-file';
import { sentPackageName, ownPackage, download, chooseFiles } from './files';
import { PageKeys } from './page-keys';
import { languageFor, offeredLanguages } from './page-languages';
import { ViewerSession } from './viewer-session';

// The page's second host. It answers the reading part of the contract from within the page itself.
type Handlers = { [C in Channel]?: (...args: ArgsOf<C>) => ResultOf<C> | Promise<ResultOf<C>> };

const events = new EventTarget();
const keys = new PageKeys();
let session: ViewerSession | undefined;
let openings = 0;
let chosenLanguage = '';

function send<E extends keyof Events>(event: E, detail: Events[E]): void {
  events.dispatchEvent(new CustomEvent(event, { detail }));
}

function speak(chosen: string): void {
  chosenLanguage = chosen;
  send('language', languageFor(chosen));
}

function opened(): ViewerSession {
  if (!session) throw new ExhibitError('usage', 'no-package', msg('No package is open.'));
  return session;
}

/** The last package goes first, so that its verdict is never taken for that of a file which cannot be opened. */
async function open(choose: () => File | null | undefined): Promise<void> {
  const turn = ++openings;
  session?.check.stop();
  session = undefined;
  const start = { kind: 'start', awaited: sentPackageName() } as const;
  try {
    const file = choose();
    send('view', { ...start, opening: file?.name });
    if (!file) return;
    const next = await ViewerSession.open(file, keys, (verification) => send('verification', verification));
    if (turn !== openings) return;
    session = next;
    send('view', session.view());
    session.check.restart();
  } catch (error) {
    if (turn === openings) send('view', { ...start, failure: messageOf(error) });
  }
}

const recheck = (): void => session?.check.restart({ withdrawsMarks: true });

const handlers: Handlers = {
  'window:listening': () => {
    speak('');
    return open(ownPackage);
  },
  'language:choices': () => ({ offered: offeredLanguages(), chosen: chosenLanguage }),
  'language:choose': speak,
  'window:open-link': (address) =>
    send('notice', {
      tone: 'warning',
      message: t('This page opens no links. The address is: {address}', { address }),
    }),
  'file:save-as': async () => {
    const { zip } = opened().file;
    download(await blobOf(zip.file.content), zip.path.replace(/(\.html?|\.evp)?$/i, '.evp'));
    return true;
  },
  'case:show': (caseId) => {
    const { snapshot } = opened();
    return caseId === null ? null : caseView(findCase(snapshot.document, caseId), snapshot);
  },
  'case:search': (query) => opened().search.find(opened().snapshot, query),
  'item:save-to-disk': async (caseId, itemId) => {
    const { item, content } = opened().item(caseId, itemId);
    download(await blobOf(content), safeFileName(itemFileName(item)));
  },
  'keys:list': () => Promise.all(keys.all.map(describeKey)),
  'keys:import': async () => {
    const added = await keys.import(await chooseFiles());
    recheck();
    return Promise.all(added.map(describeKey));
  },
  'keys:set-trusted': (fingerprint, trusted) => {
    keys.setTrusted(fingerprint, trusted, session?.verifier.checker.carriedKey(fingerprint));
    recheck();
  },
};

window.exhibit = {
  platform: 'browser',
  invoke: (channel, ...args) =>
    replyOf(() => {
      const handler = handlers[channel];
      if (!handler)
        throw new ExhibitError(
          'usage',
          'read-only',
          msg('That takes the Exhibit app: this page only reads.'),
        );
      return handler(...args);
    }),
  on(event, listener) {
    const forward = (heard: Event): void =>
      listener((heard as CustomEvent<Parameters<typeof listener>[0]>).detail);
    events.addEventListener(event, forward);
    return () => events.removeEventListener(event, forward);
  },
  drop: ([file]) => replyOf(() => open(() => file)),
  async fetch(url, range) {
    const address = parseContentUrl(new URL(url));
    if (address?.token !== opened().token) throw new Error(t('The package is closed.'));
    const { item, content } = opened().item(address.scope, address.itemId);
    return contentResponse(item.type, content, range);
  },
};
