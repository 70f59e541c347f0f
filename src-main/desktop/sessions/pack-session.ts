import { randomUUID } from 'node:crypto';
import { basename } from 'node:path';
import type { Need } from '@shared/actions/commands';
import { ExhibitError } from '@shared/errors';
import type { PackView } from '@shared/ipc/window-state';
import { msg } from '@shared/language/message';
import type { Artifact } from '@shared/package/pack-view';
import { checkedContent } from '../../archive/checked-content';
import type { VerificationResult } from '../../formats/artifact-package';
import type { Bundle } from '../../formats/bundle/bundle';
import type { Pack } from '../../formats/epack/pack';
import type { OpenableItem } from '../../formats/evp/views/view';
import { BackgroundCheck } from '../../reading/background-check';
import type { KeyRecord } from '../../trust/key-record';
import { diskStatusOf } from '../../workspace/package-file';
import { trustFor } from '../../workspace/verification';
import { DiskWatch } from './disk-watch';
import type { Session, SessionHost } from './session';

/**
 * An Evidence Pack or an evidence bundle that is open in a window, read-only. The window gets none of its
 * content until verification has finished.
 */
export class PackSession implements Session {
  readonly token = randomUUID();
  readonly isDirty = false;
  readonly check: BackgroundCheck;
  private readonly watch: DiskWatch;
  private examination: VerificationResult | undefined;
  private artifacts = new Map<string, Artifact>();

  constructor(
    readonly path: string,
    readonly pack: Pack | Bundle,
    host: SessionHost,
  ) {
    this.check = new BackgroundCheck(
      async (task) => {
        const examination = await pack.verify(await trustFor({}), task);
        await this.watch.assertUnchanged(path);
        task.signal?.throwIfAborted();
        this.examination = examination;
        this.artifacts = new Map(examination.content?.artifacts.map((artifact) => [artifact.id, artifact]));
        host.send('pack-content', examination.content);
        host.refresh();
        return examination.verdict;
      },
      (verification) => host.send('verification', verification),
    );
    this.watch = new DiskWatch(
      async () => (pack.zip ? diskStatusOf(pack.zip) : { state: 'same' }),
      () => {
        if (pack.format === 'epack') pack.clearCache();
        this.check.restart({ clearsAttestations: true });
        host.send('disk', this.watch.state);
      },
    );
  }

  get title(): string {
    return this.examination?.content?.title ?? basename(this.path);
  }

  get needsMet(): Need[] {
    return this.pack.format === 'epack' ? ['package', 'epack'] : ['package'];
  }

  view(): PackView {
    return {
      kind: 'pack',
      token: this.token,
      disk: this.watch.state,
      pack: { format: this.pack.format, path: this.path, name: basename(this.path), content: null },
    };
  }

  item(_scope: string, itemId: string): OpenableItem {
    const item = this.artifacts.get(itemId);
    if (!item) throw new ExhibitError('usage', 'no-such-item', msg('The package shows no such file.'));
    const content = this.pack.file(item.path) ?? null;
    // Verify the file's digest again while it is read, because an Evidence Bundle can be a folder, whose
    // files may have changed unnoticed since verification.
    const isVerified = content && item.digestState === 'verified';
    return { item, content: isVerified ? checkedContent(content, item.digest, item.path) : content };
  }

  carriedKey(fingerprint: string): KeyRecord | undefined {
    return this.examination?.carriedKeys?.find((key) => key.fingerprint === fingerprint);
  }

  close(): Promise<void> {
    this.check.stop();
    this.watch.stop();
    return this.pack.close();
  }
}
