import { useMemo, useState } from 'react';
import type { PreviewRow } from '@shared/package/import-preview';

export interface RowSelection {
  query: string;
  setQuery: (query: string) => void;
  /** The indexes of the rows whose titles match the filter. */
  matching: number[];
  /** Those of `matching` that are ticked, which are the ones to import. */
  chosen: number[];
  isTicked: (index: number) => boolean;
  tick: (indexes: readonly number[], isOn: boolean) => void;
}

export function useRowSelection(rows: readonly PreviewRow[] | undefined): RowSelection {
  const [query, setQuery] = useState('');
  const [ticks, setTicks] = useState({ titles: '', unticked: new Set<number>() });
  // Ticks are kept by index, so they are dropped when a new preview has other rows.
  const titles = useMemo(() => JSON.stringify(rows?.map(({ title }) => title)), [rows]);
  const isTicked = (index: number): boolean => !ticks.unticked.has(index) || ticks.titles !== titles;
  const matching = useMemo(() => {
    const wanted = query.toLowerCase();
    return (rows ?? []).flatMap(({ title }, index) => (title.toLowerCase().includes(wanted) ? index : []));
  }, [rows, query]);

  const tick = (indexes: readonly number[], isOn: boolean): void => {
    const unticked = new Set(ticks.titles === titles ? ticks.unticked : []);
    for (const index of indexes) unticked[isOn ? 'delete' : 'add'](index);
    setTicks({ titles, unticked });
  };
  return { query, setQuery, matching, chosen: matching.filter(isTicked), isTicked, tick };
}
