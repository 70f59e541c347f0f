import { ExhibitError } from '@shared/errors';
import type { SigningKey } from '@shared/ipc/contract';
import type { TaskOptions } from '@shared/task';
import type { AnyEdit } from '../../formats/evp/edits/edit-types';
import type { EvpSnapshot } from '../../formats/evp/integrity';
import { attest, seal } from '../../formats/evp/signatures/sign';
import type { Signer } from '../../trust/key-record';
import { changeSettings, readSettings } from '../../workspace/settings';
import type { HandlersOf } from '../ipc';
import type { PackageWindow } from '../package-window';
import { signerFor } from '../signing';

async function signWith(
  window: PackageWindow,
  key: SigningKey,
  label: 'Attest' | 'Seal',
  sign: (snapshot: EvpSnapshot, signer: Signer, task: TaskOptions) => Promise<AnyEdit[]>,
): Promise<void> {
  const { workspace } = window.evp;
  workspace.assertWritable();
  // Taken before anything is awaited: this is the state that the signer has seen.
  await workspace.read(async (snapshot) => {
    const signer = await signerFor(key);
    const edits = await window.tasks.run(`${label}ing`, (task) => sign(snapshot, signer, task));
    if (workspace.document !== snapshot.document) {
      throw new ExhibitError(
        'usage',
        'changed-meanwhile',
        'The package changed while it was being signed: look at it again, and retry.',
      );
    }
    workspace.apply(edits, label);
  });
}

export const reviewHandlers: HandlersOf<'review'> = {
  'review:attest': (window, caseIds, key) =>
    signWith(window, key, 'Attest', (snapshot, signer, task) =>
      attest(snapshot, new Set(caseIds), signer, task),
    ),
  'review:seal': (window, key) => signWith(window, key, 'Seal', seal),
  'review:author': async () => (await readSettings()).authorName,
  'review:set-author': (_window, authorName) => changeSettings(() => ({ authorName })),
};
