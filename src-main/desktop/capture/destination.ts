import { ExhibitError } from '@shared/errors';
import { msg } from '@shared/language/message';
import { t } from '@shared/language/translate';
import { localTimestamp } from '@shared/text/time';
import { oneAtATime } from '@shared/work/one-at-a-time';
import type { Incoming } from '../../workspace/ingest';
import { addEvidence, type Place, placeNow } from '../files/adding';
import { openNew } from '../files/opening';
import { PackageWindow } from '../windows/package-window';
import { confirm } from './confirmation';

/** A key that is held down repeats faster than pictures can be stored, and each waits in memory. */
const MAX_WAITING = 30;

const inOrder = oneAtATime();
let waiting = 0;

/** When a capture was asked for, and where it is to go: whatever the tester does next changes neither. */
export interface Destination extends Place {
  window: PackageWindow | undefined;
  time: string;
}

function takesEvidence(window: PackageWindow): boolean {
  return window.session?.needsMet.includes('editable') ?? false;
}

/** The window that was used last among those that can take evidence. */
export function targetWindow(): PackageWindow | undefined {
  return PackageWindow.all.find(takesEvidence);
}

export function destinationNow(): Destination {
  const window = targetWindow();
  return { window, ...(window ? placeNow(window.evp) : { caseId: null }), time: localTimestamp() };
}

/** With no package to take it, evidence goes into a new one rather than nowhere. */
export async function windowOf({ window }: Destination): Promise<PackageWindow> {
  if (window && PackageWindow.all.includes(window) && takesEvidence(window)) return window;
  if (!targetWindow())
    await openNew(
      PackageWindow.all.find(({ isVacant }) => isVacant) ??
        (await PackageWindow.create({ isInactive: true })),
    );
  return targetWindow() ?? Promise.reject(new Error(t('No package could be opened for the evidence.')));
}

/** Calls `make` at once, and adds what it gives after everything that was asked for before. */
export async function deliver(
  destination: Destination,
  what: 'screenshot' | 'note',
  make: () => Promise<Incoming>,
): Promise<void> {
  if (waiting >= MAX_WAITING)
    throw new ExhibitError(
      'usage',
      'too-many-captures',
      msg('That capture was not taken: earlier ones are still being stored.'),
    );
  waiting++;
  const made = make();
  // Its failure is reported when its turn comes.
  made.catch(() => undefined);
  const added = inOrder(async () => {
    const incoming = { ...(await made), capturedAt: destination.time };
    return addEvidence(
      await windowOf(destination),
      what === 'note' ? t('Add Note') : t('Add Screenshot'),
      () => [incoming],
      destination,
    );
  });
  const withdraw = destination.window?.beforeClosing(() => added);
  const place = await added.finally(() => {
    waiting--;
    withdraw?.();
  });
  if (waiting === 0)
    confirm(
      what === 'note' ? t('Note added to {place}', { place }) : t('Screenshot added to {place}', { place }),
    );
}
