import { randomUUID } from 'node:crypto';
import { isDeepStrictEqual } from 'node:util';
import { ExhibitError } from '@shared/errors';
import type { PreviewRequest } from '@shared/ipc/import-requests';
import { msg } from '@shared/language/message';
import type { Edit } from '@shared/package/edits';
import type { ImportPreview } from '@shared/package/import-preview';
import type { PlanChoices } from '@shared/package/plan-choices';
import type { RevisionPreview } from '@shared/package/revision';
import { previewOf, type StagedPlan } from '../../exchange/import/edits';
import type { ImportPlan } from '../../exchange/import/plan';
import { alreadyImportedNotes } from '../../exchange/import/repeats';
import {
  pictureDigests,
  previewOfRevision,
  revisionOf,
  type RevisionOptions,
} from '../../exchange/import/revision/revision';
import { revisionEdits } from '../../exchange/import/revision/revision-edits';
import type { EvpDocument } from '../../formats/evp/model/document';
import type { ImportSource } from './import-source';
import { type Reading, readAsRemembered, readWithChoices } from './preview-reading';
import { forgetChoices, rememberChoices } from './remembered-choices';

interface Shown extends Reading {
  id: string;
  choices?: PlanChoices;
  revision?: { preview: RevisionPreview; options: RevisionOptions };
}

/** An import that the user is looking at. Only the preview that was asked for last can be carried out. */
export class PendingImport {
  private latestId?: string;
  private shown?: Shown;
  private headers?: string;

  constructor(readonly source: ImportSource) {}

  async preview(
    { choices, keepResults, ...request }: PreviewRequest,
    document: EvpDocument | undefined,
    signal?: AbortSignal,
  ): Promise<ImportPreview> {
    void this.close();
    const id = (this.latestId = randomUUID());
    const { path, name, content, notes = [] } = this.source;
    const options = { ...request, content, signal };
    const reading = await (choices
      ? readWithChoices(path, options, choices)
      : readAsRemembered(path, options));
    const { plan, ambiguousDate, remembered } = reading;
    let revision: Shown['revision'];
    try {
      revision = document && (await compare(plan, document, keepResults));
      if (this.latestId === id) {
        this.shown = { ...reading, id, revision, choices: choices ?? remembered };
        if (!choices) this.headers = reading.headers;
      }
    } finally {
      if (this.shown?.id !== id) await plan.close();
    }
    return {
      ...previewOf({ ...plan, notes: [...notes, ...plan.notes] }, name),
      id,
      repeats: document && alreadyImportedNotes(plan, document),
      ambiguousDate,
      remembered,
      revision: revision?.preview,
    };
  }

  /** Returns the previewed plan with only the given rows. */
  chosen(previewId: string, rows: readonly number[]): ImportPlan {
    const { plan } = this.current(previewId);
    const wanted = new Set(rows);
    return { ...plan, cases: plan.cases.filter((_, index) => wanted.has(index)) };
  }

  /** Throws if the update is no longer the one that was shown, as when a shortcut has recorded a result since. */
  updateEdits(previewId: string, chosen: StagedPlan, document: EvpDocument): Edit[] {
    const { plan, revision: shown } = this.current(previewId);
    const revision = shown && revisionOf(plan, document, shown.options);
    if (!revision || !isDeepStrictEqual(previewOfRevision(revision), shown.preview)) throw stalePreview();
    return revisionEdits(revision, chosen, document);
  }

  async remember(): Promise<void> {
    if (this.headers && this.shown?.choices) await rememberChoices(this.headers, this.shown.choices);
  }

  async forget(): Promise<void> {
    if (this.headers) await forgetChoices(this.headers);
  }

  async close(): Promise<void> {
    const plan = this.shown?.plan;
    this.shown = this.latestId = undefined;
    await plan?.close();
  }

  private current(previewId: string): Shown {
    if (this.shown?.id !== previewId || this.shown.ambiguousDate !== undefined) throw stalePreview();
    return this.shown;
  }
}

/** Returns nothing unless the source is a plan with some case that the package has. */
async function compare(
  plan: ImportPlan,
  document: EvpDocument,
  keepResults?: boolean,
): Promise<Shown['revision']> {
  if (!plan.table || document.cases.length === 0) return undefined;
  const options = { digests: await pictureDigests(plan), keepResults };
  const preview = previewOfRevision(revisionOf(plan, document, options));
  return preview.cases.every(({ change }) => change === 'new') ? undefined : { preview, options };
}

function stalePreview(): ExhibitError {
  return new ExhibitError('usage', 'stale-preview', msg('The preview has changed: look at it again.'));
}
