import { randomUUID } from 'node:crypto';
import { basename } from 'node:path';
import type { Need } from '@shared/commands';
import { ExhibitError } from '@shared/errors';
import type { PackView } from '@shared/ipc/window-state';
import type { Artifact } from '@shared/pack-view';
import type { Examination } from '../formats/artifact-package';
import type { Bundle } from '../formats/bundle/bundle';
import type { Pack } from '../formats/epack/pack';
import type { OpenableItem } from '../formats/evp/view';
import type { KeyRecord } from '../trust/key-record';
import { trustFor } from '../workspace/verification';
import { BackgroundCheck } from './background-check';
import type { Session, SessionHost } from './session';

/** A pack or a bundle in a window, read-only. None of its content is served before it has been examined. */
export class PackSession implements Session {
  readonly token = randomUUID();
  readonly isDirty = false;
  readonly check: BackgroundCheck;
  private examination: Examination | undefined;
  private artifacts = new Map<string, Artifact>();

  constructor(
    readonly path: string,
    readonly pack: Pack | Bundle,
    host: SessionHost,
  ) {
    this.check = new BackgroundCheck(
      async (task) => {
        const examination = await pack.examine(await trustFor({}), task);
        task.signal?.throwIfAborted();
        this.examination = examination;
        this.artifacts = new Map(examination.content?.artifacts.map((artifact) => [artifact.id, artifact]));
        host.send('pack-content', examination.content);
        host.refresh();
        return examination.verdict;
      },
      (verification) => host.send('verification', verification),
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
      pack: { format: this.pack.format, path: this.path, name: basename(this.path), content: null },
    };
  }

  item(_scope: string, itemId: string): OpenableItem {
    const item = this.artifacts.get(itemId);
    if (!item) throw new ExhibitError('usage', 'no-such-item', 'The package shows no such file.');
    return { item, content: this.pack.file(item.path) ?? null };
  }

  carriedKey(fingerprint: string): KeyRecord | undefined {
    return this.examination?.carriedKeys?.find((key) => key.fingerprint === fingerprint);
  }

  close(): Promise<void> {
    this.check.stop();
    return this.pack.close();
  }
}
