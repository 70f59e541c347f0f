import { useEffect } from 'react';
import { request } from '../bridge';
import { isWritable, useStore } from '../state/store';
import { useVisibleCases } from './case-filter';

/** Tells main which cases the list shows, since a run goes through just those. */
export function useRunOrder(): void {
  const listed = useVisibleCases();
  const isAll = useStore(
    ({ cases }) => cases.length === listed.length && cases.every((each, at) => each === listed[at]),
  );
  const writable = useStore(isWritable);
  const order = isAll ? null : listed.map(({ id }) => id).join('\0');
  useEffect(() => {
    if (writable) request('capture:set-order', order?.split('\0').filter(Boolean) ?? null);
  }, [order, writable]);
}
