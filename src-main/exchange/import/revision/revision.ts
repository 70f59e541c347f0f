// Compares a revised plan with the package that an earlier version of it was imported into.
import { createHash } from 'node:crypto';
import { t } from '@shared/language/translate';
import type { CaseRevision, RevisionPreview } from '@shared/package/revision';
import {
  attestationsOf,
  type EvpDocument,
  isAltered,
  type StoredCase,
  titleOf,
} from '../../../formats/evp/model/document';
import { fieldsOf } from '../../../formats/evp/model/fields';
import { itemsToStage } from '../edits';
import type { ImportPlan, PlannedCase, PlannedItem } from '../plan';
import { matchCases } from '../plans/matching';
import type { CaseUpdate } from './case-update';
import { reviseCase } from './revise-case';
import { FieldReviser } from './revise-fields';

export interface RevisedCase extends CaseRevision {
  planned: PlannedCase;
  /** Set unless the case is new. */
  update?: CaseUpdate;
}

export interface Revision extends RevisionPreview {
  cases: RevisedCase[];
}

export interface RevisionOptions {
  /** From `pictureDigests`. */
  digests: ReadonlyMap<PlannedItem, string>;
  /** Whether a step keeps its result when its wording changes. */
  keepResults?: boolean;
}

/** Returns the SHA-256 of each picture of a plan, by which those that a case has already are recognised. */
export async function pictureDigests(plan: ImportPlan): Promise<Map<PlannedItem, string>> {
  const digests = new Map<PlannedItem, string>();
  for (const item of itemsToStage(plan)) {
    const hash = createHash('sha256');
    for await (const chunk of item.content.chunks()) hash.update(chunk);
    digests.set(item, hash.digest('hex'));
  }
  return digests;
}

export function revisionOf(
  plan: ImportPlan,
  document: EvpDocument,
  { digests, keepResults = false }: RevisionOptions,
): Revision {
  const { pairs, onlyInPackage } = matchCases(plan.cases, document);
  const matches = new Map(pairs);
  const fields = new FieldReviser(fieldsOf(document), plan.table);
  const context = { dialect: document.dialect, fields, digests, keepResults };
  const cases = plan.cases.map((planned): RevisedCase => {
    const stored = matches.get(planned);
    if (!stored) return { planned, change: 'new', ...NO_EFFECTS };
    const update = reviseCase(stored, planned, context);
    return { planned, update, ...describe(update, stored) };
  });
  return { cases, missing: onlyInPackage.map(titleOf) };
}

const NO_EFFECTS = { details: [], affectsResults: false, outdatesAttestation: false };

function describe({ isEmpty, details, affectsResults }: CaseUpdate, stored: StoredCase): CaseRevision {
  if (isEmpty) return { change: 'unchanged', ...NO_EFFECTS, details };
  if (stored.problem || isAltered(stored)) {
    const what = t('The case in the package is altered or unreadable, so it is left as it is.');
    return { change: 'locked', ...NO_EFFECTS, details: [{ what }] };
  }
  const outdatesAttestation = attestationsOf(stored).length > 0;
  const warning = outdatesAttestation ? [{ what: t('Its attestation becomes outdated.') }] : [];
  return { change: 'changed', details: [...details, ...warning], affectsResults, outdatesAttestation };
}

/** Returns the part of a revision that can be sent to the window. */
export function previewOfRevision({ cases, missing }: Revision): RevisionPreview {
  return {
    cases: cases.map(({ change, details, affectsResults, outdatesAttestation }) => ({
      change,
      details,
      affectsResults,
      outdatesAttestation,
    })),
    missing,
  };
}
