import { msg } from '../language/message';

/** What an update does with a case of a revised plan. `locked` is a changed case that cannot be edited. */
export const CASE_CHANGES = {
  new: msg('New'),
  changed: msg('Changed'),
  unchanged: msg('Unchanged'),
  locked: msg('Cannot be updated'),
};
export type CaseChange = keyof typeof CASE_CHANGES;

/** One difference, or one consequence of it, with the old and the new wording where there is any. */
export interface ChangeDetail {
  what: string;
  before?: string;
  after?: string;
}

export interface CaseRevision {
  change: CaseChange;
  details: ChangeDetail[];
  /** True if the update removes a result, or would do so had the user not chosen to keep it. */
  affectsResults: boolean;
  outdatesAttestation: boolean;
}

/** What updating a package from a revised plan would do. */
export interface RevisionPreview {
  /** One for each case of the plan, in its order. */
  cases: CaseRevision[];
  /** The titles of the package's cases that the plan does not have. They are kept. */
  missing: string[];
}
