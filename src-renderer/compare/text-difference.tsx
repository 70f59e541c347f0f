import { diffWordsWithSpace } from 'diff';
import { type ReactElement, useMemo } from 'react';
import { t } from '@shared/language/translate';

/** Texts that differ by more are shown without marks. */
const MOST_EDITS = 3000;

interface TextDifferenceProps {
  old: string;
  now: string;
  side: 'old' | 'now';
}

/** One of two texts, with the words that the other lacks marked. */
export function TextDifference({ old, now, side }: TextDifferenceProps): ReactElement {
  const parts = useMemo(() => diffWordsWithSpace(old, now, { maxEditLength: MOST_EDITS }), [old, now]);
  const own = side === 'old' ? old : now;
  if (own === '') return <span className="muted">{t('None')}</span>;
  return (
    <span dir="auto">
      {parts?.map(({ value, added, removed }, at) => {
        if (added) return side === 'now' && <ins key={at}>{value}</ins>;
        return removed ? side === 'old' && <del key={at}>{value}</del> : value;
      }) ?? own}
    </span>
  );
}
