import { ExhibitError } from '@shared/errors';
import type { TaskOptions } from '@shared/work/task';
import type { Verified } from '../../formats/evp/checks/gate';
import type { AnyEdit } from '../../formats/evp/edits/edit-types';
import type { PackageWindow } from '../windows/package-window';

const DOING = {
  Attest: 'Attesting',
  Reject: 'Rejecting',
  Seal: 'Sealing',
  Convert: 'Converting',
  Merge: 'Merging',
};

/** Verifies the package as the user sees it, with the media of `caseIds` or of all cases read afresh, and applies what `make` makes of it. */
export async function applyVerified(
  window: PackageWindow,
  label: keyof typeof DOING,
  make: (source: Verified, task: TaskOptions) => AnyEdit[] | Promise<AnyEdit[]>,
  caseIds?: ReadonlySet<string>,
): Promise<void> {
  const session = window.evp;
  const { workspace } = session;
  workspace.assertWritable();
  // Taken before anything is awaited: this is the state that the user has seen.
  await workspace.read(async (snapshot) => {
    const cases = caseIds && snapshot.document.cases.filter(({ id }) => caseIds.has(id));
    const edits = await window.tasks.run(DOING[label], async (task) =>
      make(await session.verified(snapshot, task, cases), task),
    );
    if (workspace.document !== snapshot.document) {
      throw new ExhibitError(
        'usage',
        'changed-meanwhile',
        'The package changed meanwhile: look at it again, and retry.',
      );
    }
    workspace.apply(edits, label);
  });
}
