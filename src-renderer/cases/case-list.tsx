import { useVirtualizer } from '@tanstack/react-virtual';
import { type KeyboardEvent, type ReactElement, useEffect, useMemo, useRef } from 'react';
import { statusCaveat } from '@shared/signature-status';
import { acceleratorOf } from '../commands/keyboard';
import { runCommand } from '../commands/registry';
import { useStore } from '../state/store';
import { openCaseMenu } from './case-entries';
import { useFilter, useVisibleCases } from './case-filter';
import { CaseRow, rowId } from './case-row';
import { select, selectAll } from './selection';

const PAGE_ROWS = 10;

export function CaseList(): ReactElement {
  const cases = useVisibleCases();
  const { query, filter } = useFilter();
  const hasCases = useStore((state) => state.cases.length > 0);
  const activeId = useStore((state) => state.activeId);
  const selectedIds = useStore((state) => state.selectedIds);
  const primaryId = useStore((state) => state.head.fields.find(({ primary }) => primary)?.id);
  const scroller = useRef<HTMLDivElement>(null);
  const marks = useStore((state) => state.marks);
  const hasCaveats = useMemo(
    () => [...marks.values()].some((results) => statusCaveat(results) !== null),
    [marks],
  );
  const rowHeight = primaryId === undefined && !hasCaveats ? 32 : 46;
  const virtualizer = useVirtualizer({
    count: cases.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => rowHeight,
    overscan: 6,
  });

  const active = cases.findIndex(({ id }) => id === activeId);
  const isActiveUnfound = query !== '' && active < 0;
  useEffect(() => virtualizer.measure(), [virtualizer, rowHeight]);
  // What a new search or filter finds is shown from its start, unless the next effect has a case to go to.
  useEffect(() => virtualizer.scrollToOffset(0), [virtualizer, query, filter, isActiveUnfound]);
  useEffect(() => {
    if (active >= 0) virtualizer.scrollToIndex(active);
  }, [virtualizer, active, query, filter]);

  const handleKey = (event: KeyboardEvent): void => {
    const keys = acceleratorOf(event.nativeEvent);
    const goTo = (index: number) => () => {
      const target = cases[Math.max(0, Math.min(index, cases.length - 1))];
      if (target) select(target.id, event.shiftKey ? 'extend' : 'only');
    };
    const actions: Record<string, (() => unknown) | undefined> = {
      Down: goTo(active + 1),
      Up: goTo(active - 1),
      PageDown: goTo(active + PAGE_ROWS),
      PageUp: goTo(active - PAGE_ROWS),
      Home: goTo(0),
      End: goTo(Infinity),
      'Alt+Up': () => runCommand('move-case-up'),
      'Alt+Down': () => runCommand('move-case-down'),
      'CmdOrCtrl+A': selectAll,
      Delete: () => runCommand('delete-case'),
      'CmdOrCtrl+Backspace': () => runCommand('delete-case'),
      Enter: () => document.querySelector('main')?.focus(),
    };
    const action = actions[keys.replace(/^Shift\+/, '')];
    if (action) event.preventDefault();
    action?.();
  };

  const rows = virtualizer.getVirtualItems();
  return (
    <>
      {cases.length === 0 && (
        <p className="case-list-empty">
          {hasCases ? 'No case matches. Change the search or the filter.' : 'No cases yet.'}
        </p>
      )}
      <div
        ref={scroller}
        id="case-list"
        className="case-list"
        {...(cases.length > 0 && {
          role: 'listbox',
          'aria-label': 'Cases',
          'aria-multiselectable': true,
          tabIndex: 0,
        })}
        aria-activedescendant={rows.some(({ index }) => index === active) ? rowId(active) : undefined}
        onKeyDown={handleKey}
        onContextMenu={(event) => openCaseMenu(event, document.getElementById(rowId(active)) ?? undefined)}
      >
        <div role="presentation" style={{ height: virtualizer.getTotalSize(), position: 'relative' }}>
          {rows.map(({ index, start }) => {
            const summary = cases[index];
            if (!summary) return null;
            const place = { index, count: cases.length, top: start, height: rowHeight };
            return (
              <CaseRow
                key={summary.id}
                summary={summary}
                primaryId={primaryId}
                isSelected={selectedIds.has(summary.id)}
                isActive={index === active}
                {...place}
              />
            );
          })}
        </div>
      </div>
    </>
  );
}
