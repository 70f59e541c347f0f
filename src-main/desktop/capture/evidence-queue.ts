import { ExhibitError } from '@shared/errors';
import { msg } from '@shared/language/message';
import { t } from '@shared/language/translate';
import { quote } from '@shared/text/wording';
import { oneAtATime } from '@shared/work/one-at-a-time';
import type { Incoming } from '../../workspace/ingest';
import { addEvidence, describePlace, NEW_CASE_TITLE } from '../files/adding';
import type { CaptureContext } from './context';
import type { Destination } from './packages';

/**
 * The maximum number of captures that may wait to be stored. Without a limit, holding a shortcut down would
 * fill the memory with screenshots.
 */
const MAX_PENDING = 30;

interface Capture extends Incoming {
  /** A doubt about the picture. It is shown with the confirmation, and kept as the caption. */
  warning?: string;
}

/** Adds screenshots to their packages in the order in which they were requested. */
export class EvidenceQueue {
  private readonly queue = oneAtATime();
  private pendingCount = 0;

  constructor(private readonly context: CaptureContext) {}

  /**
   * Calls `create` at once to produce a screenshot, and adds the result to the package after all
   * evidence that was requested earlier.
   */
  async add(destination: Destination, create: () => Promise<Capture>): Promise<void> {
    const { packages, overlays } = this.context;
    if (this.pendingCount >= MAX_PENDING) throw tooManyCaptures(destination);
    this.pendingCount++;
    const created = create();
    // Prevents an unhandled rejection. The error is thrown below, when the queue reaches this item.
    created.catch(() => undefined);
    const added = this.queue(async () => {
      const { warning, ...picture } = await created;
      const incoming = { ...picture, caption: warning };
      const label = t('Add Screenshot');
      return addEvidence(await packages.windowFor(destination), label, () => [incoming], destination);
    });
    const unregister = destination.window?.beforeClosing(() => added);
    const place = await added.finally(() => {
      this.pendingCount--;
      unregister?.();
    });
    const { warning } = await created;
    if (this.pendingCount > 0) return;
    if (warning) overlays.confirm(t('Screenshot added to {place}. {warning}', { place, warning }), 'failed');
    else overlays.confirm(t('Screenshot added to {place}', { place }));
  }
}

function tooManyCaptures({ window, caseId, stepId }: Destination): ExhibitError {
  const stored = window?.evp.targetCase(caseId);
  const place = stored ? describePlace(stored, stepId) : quote(NEW_CASE_TITLE);
  return new ExhibitError(
    'usage',
    'too-many-captures',
    msg('No screenshot was taken for {place}, because earlier ones are still being stored.', { place }),
  );
}
