import { fill, msg } from '@shared/language/message';
import { say, t } from '@shared/language/translate';
import { pair, pairSteps } from '@shared/lists/pairing';
import type { CaseDifference, PackageDiff } from '@shared/package/exchange';
import { type Item, statusLabel, valueOf } from '@shared/package/package-view';
import { isStep, STEP_TEXTS, type StepItem } from '@shared/package/steps';
import { quote } from '@shared/text/wording';
import type { TaskOptions } from '@shared/work/task';
import type { EvpSnapshot } from '../formats/evp/checks/integrity';
import { extensionList } from '../formats/evp/model/extension';
import { headView } from '../formats/evp/views/view';
import { type ComparedCase, prepareForComparison } from './compared-package';

const STEP_TEXT_CHANGES = {
  action: msg('action {old} → {now}'),
  data: msg('test data {old} → {now}'),
  expected: msg('expected {old} → {now}'),
  actual: msg('actual {old} → {now}'),
};

const ORDER: CaseDifference['change'][] = ['status', 'changed', 'added', 'removed'];

/**
 * Compares two packages by their actual content, not by their recorded checksums. Cases are matched by id
 * first, and then by title.
 */
export async function diffPackages(
  before: EvpSnapshot,
  after: EvpSnapshot,
  task?: TaskOptions,
): Promise<PackageDiff> {
  const { cases: old, faults: oldFaults } = await prepareForComparison(before, task);
  const { cases: now, faults: newFaults } = await prepareForComparison(after, task);
  const [oldHead, newHead] = [headView(before.document), headView(after.document)];
  const fieldNames = new Map([...oldHead.fields, ...newHead.fields].map(({ id, name }) => [id, name]));
  const partners = pair(old, now, CASE_KEYS);
  const matched = new Set(partners.values());

  const cases = [
    ...now.flatMap((view) => {
      const partner = partners.get(view);
      const details = partner ? caseDetails(partner, view, fieldNames) : [];
      if (partner && details.length === 0) return [];
      return difference(
        !partner ? 'added' : partner.status === view.status ? 'changed' : 'status',
        partner,
        view,
        details,
      );
    }),
    ...old.filter((view) => !matched.has(view)).map((view) => difference('removed', view, undefined, [])),
  ].sort((a, b) => ORDER.indexOf(a.change) - ORDER.indexOf(b.change));

  const kept = old.filter((view) => matched.has(view));
  const isReordered = now
    .flatMap((view) => partners.get(view) ?? [])
    .some((view, index) => view !== kept[index]);
  const comments = ({ threads }: typeof oldHead): unknown =>
    threads.map((thread) => [thread.id, thread.resolved, thread.comments]);
  const rejections = ({ document }: EvpSnapshot): unknown => extensionList(document.head, 'rejections');
  const seals = ({ document }: EvpSnapshot): unknown => extensionList(document.head, 'seals');
  const details = [
    oldHead.title !== newHead.title &&
      t('Title: {title} → {now}', { title: quote(oldHead.title), now: quote(newHead.title) }),
    differs(oldHead.description, newHead.description) && t('The description changed'),
    differs(oldHead.authors, newHead.authors) && t('The authors changed'),
    differs(oldHead.fields, newHead.fields) && t('The fields changed'),

    differs(comments(oldHead), comments(newHead)) && t('The comments changed'),
    differs(rejections(before), rejections(after)) && t('The rejections changed'),
    oldHead.sealCount !== newHead.sealCount &&
      t('Seals: {old} → {now}', { old: oldHead.sealCount, now: newHead.sealCount }),
    oldHead.sealCount === newHead.sealCount &&
      differs(seals(before), seals(after)) &&
      t('The seals were replaced'),
    isReordered && t('The cases were reordered'),
    ...oldFaults
      .filter((fault) => !newFaults.includes(fault))
      .map((fault) => t('In the old package: {fault}', { fault })),
    ...newFaults
      .filter((fault) => !oldFaults.includes(fault))
      .map((fault) => t('In the new package: {fault}', { fault })),
  ].filter((detail) => detail !== false);
  return { identical: cases.length + details.length === 0, details, cases };
}

const differs = (a: unknown, b: unknown): boolean => JSON.stringify(a) !== JSON.stringify(b);

/**
 * Functions that each give a key for matching cases between two packages, tried in order. The title with
 * suite and project is tried before the title alone, to tell apart tests with the same name.
 */
const CASE_KEYS: ((view: ComparedCase) => string)[] = [
  (view) => view.id,
  (view) => `${view.title}\0${valueOf(view, 'suite')}\0${valueOf(view, 'project')}`,
  (view) => view.title,
];

function difference(
  change: CaseDifference['change'],
  old: ComparedCase | undefined,
  now: ComparedCase | undefined,
  details: string[],
): CaseDifference {
  const title = (now ?? old)?.title ?? '';
  return {
    change,
    title,
    oldId: old?.id ?? null,
    newId: now?.id ?? null,
    oldStatus: old?.status ?? null,
    newStatus: now?.status ?? null,
    details,
    onlySignatures:
      old !== undefined &&
      now !== undefined &&
      caseDetails(
        old,
        { ...now, attestationCount: old.attestationCount, attestations: old.attestations },
        new Map(),
      ).length === 0,
  };
}

function stepDetails(old: StepItem[], now: StepItem[]): string[] {
  const partners = pairSteps(old, now);
  const kept = new Set(partners.values());
  const changes = now.flatMap((item) => {
    const [step, before] = [item.step, partners.get(item)?.step];
    if (!before)
      return t('Step {number} added: {action}', { number: item.number ?? '', action: quote(step.action) });
    const texts = STEP_TEXTS.filter((key) => before[key] !== step[key]);
    return [
      ...(before.status === step.status
        ? []
        : [`${statusLabel(before.status)} → ${statusLabel(step.status)}`]),
      ...texts.map((key) =>
        say(fill(STEP_TEXT_CHANGES[key], { old: quote(before[key]), now: quote(step[key]) })),
      ),
    ].map((change) => t('Step {number}: {change}', { number: item.number ?? '', change }));
  });
  const order = now.flatMap((item) => partners.get(item)?.number ?? []);
  return [
    ...changes,
    ...old
      .filter((item) => !kept.has(item))
      .map(({ step }) => t('Step removed: {action}', { action: quote(step.action) })),
    ...(order.some((number, index) => number < (order[index - 1] ?? 0)) ? [t('Steps reordered')] : []),
  ];
}

function caseDetails(old: ComparedCase, now: ComparedCase, fieldNames: Map<string, string>): string[] {
  const evidenceOf = ({ items }: ComparedCase): Item[] => items.filter(({ step }) => !step);
  const steps = stepDetails(old.items.filter(isStep), now.items.filter(isStep));
  const fieldIds = new Set([...old.values, ...now.values].map(([id]) => id));
  const values = [...fieldIds].map(
    (id) =>
      valueOf(old, id) !== valueOf(now, id) &&
      `${fieldNames.get(id) ?? id}: ${quote(valueOf(old, id))} → ${quote(valueOf(now, id))}`,
  );
  const without = (a: Item[], b: Item[]): number => {
    const digests = new Set(b.map(({ digest }) => digest));
    return a.filter(({ digest }) => !digests.has(digest)).length;
  };
  const [added, removed] = [
    without(evidenceOf(now), evidenceOf(old)),
    without(evidenceOf(old), evidenceOf(now)),
  ];
  const layout = (view: ComparedCase): unknown =>
    evidenceOf(view).map(({ digest, caption, filename, type, stepNumber }) => [
      digest,
      caption,
      filename,
      type,
      steps.length === 0 && stepNumber,
    ]);
  const swapped = now.items.filter(
    ({ digest }) =>
      old.items.some((item) => item.digest === digest) &&
      old.mediaStates.get(digest) !== now.mediaStates.get(digest),
  ).length;
  const details = [
    old.status !== now.status && `${statusLabel(old.status)} → ${statusLabel(now.status)}`,
    old.title !== now.title && t('Was titled {title}', { title: quote(old.title) }),
    ...values,
    ...steps,
    added > 0 && t('{count, plural, one {# piece} other {# pieces}} of evidence added', { count: added }),
    removed > 0 &&
      t('{count, plural, one {# piece} other {# pieces}} of evidence removed', { count: removed }),
    swapped > 0 &&
      t(
        '{count, plural, one {# piece} other {# pieces}} of evidence with other bytes: altered or missing in one of the packages',
        { count: swapped },
      ),
    added + removed === 0 &&
      differs(layout(old), layout(now)) &&
      t('Evidence reordered, repeated or relabelled'),
    // Compare times only if both cases have the same id. Cases that were matched by title come from different
    // test runs, so their times always differ.
    old.id === now.id && old.executedAt !== now.executedAt && t('Execution time changed'),
    old.id === now.id &&
      old.executedBy !== now.executedBy &&
      t('Run by: {old} → {now}', {
        old: quote(old.executedBy ?? ''),
        now: quote(now.executedBy ?? ''),
      }),
    old.attestationCount !== now.attestationCount &&
      t('Attestations: {old} → {now}', {
        old: old.attestationCount,
        now: now.attestationCount,
      }),
    old.attestationCount === now.attestationCount &&
      old.attestations !== now.attestations &&
      t('Attestations replaced'),
    (old.altered !== now.altered || old.problem !== now.problem) &&
      t('Altered or unreadable in one of the packages'),
  ].filter((detail) => detail !== false);
  const isSameFile =
    old.id !== now.id ||
    old.dialect !== now.dialect ||
    old.checksum === now.checksum ||
    old.content() === now.content();
  return details.length > 0 || isSameFile ? details : [t('Other data in its file changed')];
}
