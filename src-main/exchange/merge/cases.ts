import { asObject, type Json } from '@shared/json';
import { t } from '@shared/language/translate';
import type { Dialect } from '@shared/package/dialects';
import type { Resolution } from '@shared/package/exchange';
import { quote } from '@shared/text/wording';
import { attestationsOf, isEditable, type StoredCase, titleOf } from '../../formats/evp/model/document';
import { type CaseVersions, type Comparison, isSameCase, type Packages } from './case-versions';
import { combineCase } from './combine-case';
import { asSeparateCase, assertMayKeepBoth, idOfKeptCopy } from './keep-both';
import { maskerOf } from './masks';
import { onlyAdds } from './only-adds';
import { NO_REMOVALS, type Removals, withoutRemoved } from './removals';
import { isSame, mapVersions, mergeOrder, mergeSets, preferOurs } from './three-way';

export interface CaseChoices {
  resolve: (caseId: string) => Resolution | undefined;
  /** Whether a reviewer has rejected this exact version of a case. */
  isRejected: (stored: StoredCase) => boolean;
  /** The ids of the cases that a reviewer rejected after the copies diverged from their common ancestor. */
  newlyRejectedIds: ReadonlySet<string>;
}

export interface MergedCases {
  cases: StoredCase[];
  /**
   * The cases whose two versions conflict and for which the user has not chosen yet. `cases` contains our
   * version of each.
   */
  conflicts: { ours: StoredCase; theirs: StoredCase }[];
  /**
   * If both versions of a conflicting case were kept, this maps the one that became a separate case to its
   * new id.
   */
  newIds: Map<StoredCase, string>;
  notes: string[];
}

type BothVersions = CaseVersions & { ours: StoredCase; theirs: StoredCase };

/**
 * Merges the cases of two copies of a package. When one copy's version of a case is chosen, it keeps its
 * exact bytes, so that its attestations stay valid, unless it contains something that the other copy removed.
 */
export function mergeCases(packages: Packages, comparison: Comparison, choices: CaseChoices): MergedCases {
  return new CaseMerger(packages, comparison, choices).merge();
}

class CaseMerger {
  private readonly dialect: Dialect;
  private readonly conflicts: MergedCases['conflicts'] = [];
  private readonly newIds: MergedCases['newIds'] = new Map();
  private readonly notes = new Set<string>();
  private readonly counts = { taken: 0, combined: 0, attestations: 0 };

  constructor(
    private readonly packages: Packages,
    private readonly comparison: Comparison,
    private readonly choices: CaseChoices,
  ) {
    this.dialect = packages.ours.document.dialect;
  }

  merge(): MergedCases {
    const cases = this.orderedIds().flatMap((id) => {
      const versions = this.comparison.cases.get(id);
      return versions ? this.mergeCase(versions) : [];
    });
    return {
      cases,
      conflicts: this.conflicts,
      newIds: this.newIds,
      notes: [...this.summary(), ...this.notes],
    };
  }

  private orderedIds(): string[] {
    const { base, ours, theirs } = this.packages;
    if (!base) return [...this.comparison.cases.keys()];
    const ids = mapVersions([base, ours.document, theirs.document], ({ cases }) => cases.map(({ id }) => id));
    return mergeOrder(ids, preferOurs);
  }

  private mergeCase(versions: CaseVersions): StoredCase[] {
    const { base, ours, theirs } = versions;
    if (ours && theirs)
      return this.finish(this.choose({ ...versions, ours, theirs }), allAttestations(versions));
    const only = ours ?? theirs;
    return only && this.shouldKeep(only, base) ? this.finish([only], attestationsOf(only)) : [];
  }

  /**
   * Removes from the `chosen` cases the evidence, secrets and fields that either copy removed from its whole
   * package. Also counts how many of the original `attestations` the merge has lost.
   */
  private finish(chosen: StoredCase[], attestations: readonly Json[]): StoredCase[] {
    const cases = chosen.map((stored) => this.applyRemovals(stored, this.comparison.removals));
    const kept = new Set(cases.flatMap(attestationsOf));
    this.counts.attestations += attestations.filter((each) => !kept.has(each)).length;
    return cases;
  }

  /**
   * Decides whether to keep a case that only one of the merged copies has. If the other copy deleted it, it
   * is kept only if it has changed since `base`, its version in the common ancestor.
   */
  private shouldKeep(stored: StoredCase, base: StoredCase | undefined): boolean {
    if (!base) return true;
    const isChanged =
      !isSameCase(base, stored) ||
      attestationsOf(stored).some((each) => !attestationsOf(base).includes(each)) ||
      this.choices.newlyRejectedIds.has(stored.id);
    const title = this.quotedTitle(stored);
    this.notes.add(
      isChanged
        ? t('{title} was deleted in one copy, but changed in the other, so it is kept.', { title })
        : t('{title} was deleted in one copy, so it is left out.', { title }),
    );
    return isChanged;
  }

  private choose(versions: BothVersions): StoredCase[] {
    const { base, ours, theirs, removals } = versions;
    const settled = this.resolvedByEarlierMerge(versions) ?? autoMerge(versions, this.dialect);
    if (settled) {
      if (!isSameCase(settled, ours)) this.counts[isSameCase(settled, theirs) ? 'taken' : 'combined']++;
      return [withMergedAttestations(settled, versions)];
    }
    const resolution = this.choices.resolve(ours.id);
    if (resolution === 'both') return this.keepBoth(versions);
    if (!resolution) this.conflicts.push({ ours, theirs });
    if (!resolution && !base) this.warnOfMissingBase();
    return [this.applyRemovals(resolution === 'theirs' ? theirs : ours, removals)];
  }

  /**
   * Detects a conflict that an earlier merge resolved by keeping one version under a new case id. Returns the
   * other version, which keeps the original id, or undefined if there was no such merge.
   */
  private resolvedByEarlierMerge({ ours, theirs }: BothVersions): StoredCase | undefined {
    if (isSameCase(ours, theirs)) return undefined;
    for (const [separated, other] of [
      [theirs, ours],
      [ours, theirs],
    ] as const) {
      const id = idOfKeptCopy(separated);
      if (!this.comparison.cases.has(id)) continue;
      this.newIds.set(separated, id);
      return other;
    }
    return undefined;
  }

  /**
   * Resolves a conflict by keeping both versions as separate cases, one of them under a new id. A rejection
   * is signed for one case id, so a rejected version keeps the original id.
   */
  private keepBoth({ base, ours, theirs, removals }: BothVersions): StoredCase[] {
    assertMayKeepBoth(base, ours, theirs);
    if (!base) this.warnOfMissingBase();
    const [own, other] = [this.applyRemovals(ours, removals), this.applyRemovals(theirs, removals)];
    this.notes.add(t('Both copies of {title} are kept.', { title: this.quotedTitle(own) }));
    const separate = (version: StoredCase, content: StoredCase, from: string): StoredCase => {
      const id = idOfKeptCopy(version);
      this.newIds.set(version, id);
      return asSeparateCase(content, id, from, this.dialect);
    };
    return this.choices.isRejected(other) && !this.choices.isRejected(own)
      ? [separate(ours, own, this.packages.ours.name), other]
      : [own, separate(theirs, other, this.packages.theirs.name)];
  }

  private warnOfMissingBase(): void {
    this.notes.add(
      t(
        'Without the package that both began from, evidence that one copy deleted or redacted can come back from the other.',
      ),
    );
  }

  /**
   * Removes from a case what either copy deleted or masked. A case that fails its checksum is left unchanged,
   * because rewriting it would hide that it was altered.
   */
  private applyRemovals(stored: StoredCase, removals: Removals): StoredCase {
    const cleaned = withoutRemoved(stored, removals, this.dialect);
    if (cleaned === stored) return stored;
    const title = this.quotedTitle(cleaned);
    this.notes.add(
      isEditable(stored)
        ? t('What one copy deleted, redacted or masked is also taken out of {title}.', { title })
        : t(
            '{title} is altered and cannot be changed, so it still holds what one copy deleted, redacted or masked.',
            { title },
          ),
    );
    return isEditable(stored) ? cleaned : stored;
  }

  private quotedTitle(stored: StoredCase): string {
    return quote(maskerOf(this.comparison.removals.masks)(titleOf(stored)));
  }

  private summary(): string[] {
    const { taken, combined, attestations } = this.counts;
    return [
      taken > 0 &&
        t('{count, plural, one {# case is} other {# cases are}} taken from {name}, whose copy says more.', {
          count: taken,
          name: this.packages.theirs.name,
        }),
      combined > 0 &&
        t('{count, plural, one {# case has} other {# cases have}} the changes of both copies.', {
          count: combined,
        }),
      attestations > 0 &&
        t(
          '{count, plural, one {# attestation is} other {# attestations are}} left out, being of a version that is not kept.',
          { count: attestations },
        ),
    ].filter((note) => note !== false);
  }
}

/** Merges two versions of a case automatically. Returns null if the user has to decide. */
function autoMerge({ base, ours, theirs, removals }: BothVersions, dialect: Dialect): StoredCase | null {
  if (isSameCase(ours, theirs)) return ours;
  if (![ours, theirs, base ?? ours].every(isEditable)) return null;
  if (base && isSameCase(base, theirs)) return ours;
  if (base && isSameCase(base, ours)) return theirs;

  // Mask the secrets that either copy masked in every version before comparing them, so that masking a secret
  // does not count as an edit.
  const masked = (version: StoredCase): StoredCase =>
    withoutRemoved(version, { ...NO_REMOVALS, masks: removals.masks }, dialect);
  const [own, other] = [masked(ours), masked(theirs)];
  if (base) return combineCase([masked(base), own, other], dialect);
  // If the versions are equivalent once their secrets are masked, prefer the one that `masked` did not have
  // to rewrite, because only that one keeps its attestations.
  if (other === theirs && own !== ours && onlyAdds(own, other, dialect)) return other;
  return onlyAdds(other, own, dialect) ? own : onlyAdds(own, other, dialect) ? other : null;
}

/**
 * Gives `settled`, the version of a case that the merge chose, the attestations of every copy that has the
 * same version. An attestation that either copy withdrew since the common ancestor is left out.
 */
function withMergedAttestations(settled: StoredCase, versions: BothVersions): StoredCase {
  const { ours, theirs } = versions;
  const offered = new Set([ours, theirs].filter((copy) => isSameCase(copy, settled)).flatMap(attestationsOf));
  const attestations = allAttestations(versions).filter((each) => offered.has(each));
  return isSame(attestations, attestationsOf(settled))
    ? settled
    : { ...settled, entry: { ...asObject(settled.entry), attestations } };
}

function allAttestations({ base, ours, theirs }: CaseVersions): Json[] {
  return mergeSets(mapVersions([base, ours, theirs], (version) => (version ? attestationsOf(version) : [])));
}
