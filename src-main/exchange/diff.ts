import type { CaseDifference, PackageDiff } from '@shared/exchange';
import { groupBy } from '@shared/group-by';
import { type CaseView, type Item, statusLabel, valueOf } from '@shared/package-view';
import { plural, quote } from '@shared/wording';
import type { EvpContents } from '../formats/evp/document';
import { caseView, headView } from '../formats/evp/view';

const ORDER: CaseDifference['change'][] = ['status', 'changed', 'added', 'removed'];

/** Compares two packages. Cases are matched by id, and those that are left by title. */
export function diffPackages(before: EvpContents, after: EvpContents): PackageDiff {
  const [old = [], now = []] = [before, after].map((contents) =>
    contents.document.cases.map((stored) => caseView(stored, contents)),
  );
  const [oldHead, newHead] = [headView(before.document), headView(after.document)];
  const fieldNames = new Map([...oldHead.fields, ...newHead.fields].map(({ id, name }) => [id, name]));
  const partners = match(old, now);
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
  const isReordered = now.flatMap((view) => partners.get(view) ?? []).some((view, at) => view !== kept[at]);
  const comments = ({ threads }: typeof oldHead): unknown =>
    threads.map((thread) => [thread.id, thread.resolved, thread.comments]);
  const details = [
    oldHead.title !== newHead.title && `Title: ${quote(oldHead.title)} → ${quote(newHead.title)}`,
    ...(['description', 'authors', 'fields'] as const).map(
      (key) => differs(oldHead[key], newHead[key]) && `The ${key} changed`,
    ),
    differs(comments(oldHead), comments(newHead)) && 'The comments changed',
    oldHead.sealCount !== newHead.sealCount && `Seals: ${oldHead.sealCount} → ${newHead.sealCount}`,
    isReordered && 'The cases were reordered',
  ].filter((detail) => detail !== false);
  return { identical: cases.length + details.length === 0, details, cases };
}

const differs = (a: unknown, b: unknown): boolean => JSON.stringify(a) !== JSON.stringify(b);

function match(old: CaseView[], now: CaseView[]): Map<CaseView, CaseView> {
  const partners = new Map<CaseView, CaseView>();
  const unmatched = new Set(old);
  // Tests of one name in different suites are told apart by their suite before the title alone decides.
  for (const keyOf of [
    (view: CaseView) => view.id,
    (view: CaseView) => `${view.title}\0${valueOf(view, 'suite')}\0${valueOf(view, 'project')}`,
    (view: CaseView) => view.title,
  ]) {
    const waiting = groupBy([...unmatched].reverse(), keyOf);
    for (const view of now) {
      const partner = partners.has(view) ? undefined : waiting.get(keyOf(view))?.pop();
      if (!partner) continue;
      partners.set(view, partner);
      unmatched.delete(partner);
    }
  }
  return partners;
}

function difference(
  change: CaseDifference['change'],
  old: CaseView | undefined,
  now: CaseView | undefined,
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
  };
}

function caseDetails(old: CaseView, now: CaseView, fieldNames: Map<string, string>): string[] {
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
  const [added, removed] = [without(now.items, old.items), without(old.items, now.items)];
  const layout = ({ items }: CaseView): unknown =>
    items.map(({ digest, caption, filename, type }) => [digest, caption, filename, type]);
  return [
    old.status !== now.status && `${statusLabel(old.status)} → ${statusLabel(now.status)}`,
    old.title !== now.title && `Was titled ${quote(old.title)}`,
    ...values,
    added > 0 && `${plural(added, 'piece')} of evidence added`,
    removed > 0 && `${plural(removed, 'piece')} of evidence removed`,
    added + removed === 0 &&
      differs(layout(old), layout(now)) &&
      'Evidence reordered, repeated or relabelled',
    // Between two runs every time differs, which says nothing.
    old.id === now.id && old.executedAt !== now.executedAt && 'Execution time changed',
    old.attestationCount !== now.attestationCount &&
      `Attestations: ${old.attestationCount} → ${now.attestationCount}`,
    (old.altered !== now.altered || old.problem !== now.problem) &&
      'Altered or unreadable in one of the packages',
  ].filter((detail) => detail !== false);
}
