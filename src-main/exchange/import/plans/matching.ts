// Pairs the cases of a test plan with those of a package that was imported from it, perhaps from an earlier version.
import { groupBy } from '@shared/lists/group-by';
import { findField } from '@shared/package/field-ids';
import { valueOf } from '@shared/package/package-view';
import type { EvpDocument, StoredCase } from '../../../formats/evp/model/document';
import { fieldsOf } from '../../../formats/evp/model/fields';
import { stepsOf } from '../../../formats/evp/model/steps';
import { caseSummary } from '../../../formats/evp/views/view';
import { titleFor } from '../edits';
import type { PlannedCase, PlannedStep } from '../plan';

/** Comparing all cases of one title with each other takes quadratic time, so larger groups are not compared. */
const MAX_COMPARISONS = 10_000;

export interface CaseMatches {
  /** In the order of the plan. */
  pairs: [planned: PlannedCase, stored: StoredCase][];
  onlyInPlan: PlannedCase[];
  onlyInPackage: StoredCase[];
}

/** What a case is recognised by, in lower case. */
interface Candidate {
  id: string;
  title: string;
  sheet: string;
  /** The different words of its fields and steps. */
  words: Set<string>;
}

/**
 * The ways to match, best first. An equal title counts for more than an equal id alone, because ids that
 * number the rows all change when a row is inserted. An empty key matches nothing.
 */
const KEYS: ((candidate: Candidate) => string)[] = [
  ({ id, title }) => id && `${id}\n${title}`,
  // Release 2 stored the number 7 for a cell that shows TC-007.
  ({ id, title }) => (/\d/.test(id) ? `${Number(id.replace(/\D/g, ''))}\n${title}` : ''),
  ({ title }) => title,
  ({ id, sheet }) => id && `${id}\n${sheet}`,
];

/** Matches by id and title. Cases that share both are told apart by their words, and else by their order. */
export function matchCases(
  planned: readonly PlannedCase[],
  document: EvpDocument,
  stored: readonly StoredCase[] = document.cases,
): CaseMatches {
  const ours = new Map(planned.map((each) => [plannedCandidate(each), each]));
  const candidateOf = storedCandidates(document, planned);
  const theirs = new Map(stored.map((each) => [candidateOf(each), each]));
  const partners = new Map<PlannedCase | undefined, StoredCase | undefined>();
  for (const keyOf of KEYS) {
    const storedGroups = groupBy([...theirs.keys()], keyOf);
    for (const [key, group] of groupBy([...ours.keys()], keyOf))
      for (const [left, right] of key === '' ? [] : pairUp(group, storedGroups.get(key) ?? [])) {
        partners.set(ours.get(left), theirs.get(right));
        ours.delete(left);
        theirs.delete(right);
      }
  }
  return {
    pairs: planned.flatMap((each): CaseMatches['pairs'] => {
      const partner = partners.get(each);
      return partner ? [[each, partner]] : [];
    }),
    onlyInPlan: [...ours.values()],
    onlyInPackage: [...theirs.values()],
  };
}

function pairUp(lefts: Candidate[], rights: Candidate[]): [Candidate, Candidate][] {
  const isAlike = (group: Candidate[]): boolean =>
    group.every((each) => similarity(each, group[0] ?? each) === 1);
  if (lefts.length === rights.length && isAlike(lefts) && isAlike(rights))
    return lefts.flatMap((left, index): [Candidate, Candidate][] =>
      rights[index] ? [[left, rights[index]]] : [],
    );
  if (lefts.length * rights.length > MAX_COMPARISONS) return [];
  const pairs = lefts.flatMap((left): [Candidate, Candidate][] => {
    const right = mostSimilar(left, rights);
    return right && mostSimilar(right, lefts) === left ? [[left, right]] : [];
  });
  const paired = new Set(pairs.flat());
  const isLeft = (each: Candidate): boolean => !paired.has(each);
  return pairs.length === 0 ? [] : [...pairs, ...pairUp(lefts.filter(isLeft), rights.filter(isLeft))];
}

/** Returns undefined if two of `others` are equally similar. */
function mostSimilar(candidate: Candidate, others: Candidate[]): Candidate | undefined {
  const [best, next] = others
    .map((other) => ({ other, score: similarity(candidate, other) }))
    .sort((a, b) => b.score - a.score);
  return best?.score === next?.score ? undefined : best?.other;
}

/** Returns the share of their words that two cases have in common, from 0 to 1. */
function similarity({ words: a }: Candidate, { words: b }: Candidate): number {
  const shared = [...a].filter((word) => b.has(word)).length;
  return a.size + b.size === 0 ? 1 : shared / (a.size + b.size - shared);
}

function plannedCandidate({ origin, title, values, steps = [] }: PlannedCase): Candidate {
  const sheet = values.find(([name]) => name === 'Sheet')?.[1] ?? '';
  return candidate({ id: origin?.id?.value ?? '', title, sheet }, values, steps);
}

/** An import stores a case's id in a custom field that is named after the plan's column. */
function storedCandidates(
  document: EvpDocument,
  planned: readonly PlannedCase[],
): (stored: StoredCase) => Candidate {
  const fields = fieldsOf(document);
  const fieldId = (name: string): string => findField(fields, name)?.id ?? '';
  const idFields = [...new Set(planned.flatMap(({ origin }) => origin?.id?.field ?? []))].map(fieldId);
  const sheetField = fieldId('Sheet');
  return (stored) => {
    const summary = caseSummary(stored, document.dialect);
    const id = idFields.map((field) => valueOf(summary, field)).find(Boolean) ?? '';
    const sheet = valueOf(summary, sheetField);
    return candidate({ id, title: summary.title, sheet }, summary.values, stepsOf(stored));
  };
}

function candidate(
  { id, title, sheet }: Omit<Candidate, 'words'>,
  values: readonly [string, string][],
  steps: readonly Pick<PlannedStep, 'action' | 'data' | 'expected'>[],
): Candidate {
  const texts = [
    ...values.map(([, value]) => value),
    ...steps.flatMap(({ action, data, expected }) => [action, data, expected]),
  ];
  const words = texts
    .join(' ')
    .toLowerCase()
    .match(/[\p{L}\p{N}]+/gu);
  return {
    id: id.trim().toLowerCase(),
    title: titleFor(title).toLowerCase(),
    sheet: sheet.toLowerCase(),
    words: new Set(words),
  };
}
