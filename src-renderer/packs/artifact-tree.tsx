import { useVirtualizer } from '@tanstack/react-virtual';
import { ChevronDown, ChevronRight } from 'lucide-react';
import { type KeyboardEvent, type ReactElement, useEffect, useMemo, useRef, useState } from 'react';
import { kindLabel } from '@shared/evidence/media-types';
import { t } from '@shared/language/translate';
import type { Artifact } from '@shared/package/pack-view';
import { formatBytes } from '@shared/text/wording';
import { KindIcon } from '../evidence/kind-icon';
import { DigestIcon } from './digest-state';
import { type TreeRow, treeRows } from './tree-rows';

interface ArtifactTreeProps {
  artifacts: readonly Artifact[];
  shownPath: string | null;
  show: (path: string) => void;
}

export function ArtifactTree({ artifacts, shownPath, show }: ArtifactTreeProps): ReactElement {
  const [collapsed, setCollapsed] = useState<ReadonlySet<string>>(new Set());
  const [cursorPath, setCursorPath] = useState<string | null>(null);
  const rows = useMemo(() => treeRows(artifacts, collapsed), [artifacts, collapsed]);
  const scroller = useRef<HTMLDivElement>(null);
  const virtualizer = useVirtualizer({
    count: rows.length,
    getScrollElement: () => scroller.current,
    estimateSize: (index) => (rows[index]?.artifact ? 44 : 28),
    overscan: 6,
  });
  const cursor = rows.findIndex(({ path }) => path === (cursorPath ?? shownPath));
  useEffect(() => virtualizer.measure(), [virtualizer, rows]);
  useEffect(() => {
    if (cursor >= 0) virtualizer.scrollToIndex(cursor);
  }, [virtualizer, cursor]);

  const goTo = (row: TreeRow | undefined): void => {
    if (row) setCursorPath(row.path);
    if (row?.artifact) show(row.path);
  };
  const setOpen = (row: TreeRow | undefined, isOpen = collapsed.has(row?.path ?? '')): void => {
    if (row && !row.artifact)
      setCollapsed(
        new Set(isOpen ? [...collapsed].filter((path) => path !== row.path) : [...collapsed, row.path]),
      );
  };
  const handleKey = (event: KeyboardEvent): void => {
    const row = rows[cursor];
    const actions: Record<string, (() => void) | undefined> = {
      ArrowDown: () => goTo(rows[cursor + 1]),
      ArrowUp: () => goTo(rows[cursor - 1]),
      Home: () => goTo(rows[0]),
      End: () => goTo(rows.at(-1)),
      ArrowRight: () => setOpen(row, true),
      ArrowLeft: () =>
        row?.artifact
          ? goTo(rows.slice(0, cursor).findLast(({ level }) => level < row.level))
          : setOpen(row, false),
      Enter: () => (row?.artifact ? document.querySelector('main')?.focus() : setOpen(row)),
    };
    if (actions[event.key]) event.preventDefault();
    actions[event.key]?.();
  };

  if (rows.length === 0) return <p className="case-list-empty">{t('It holds no artifacts.')}</p>;
  const visible = virtualizer.getVirtualItems();
  return (
    <div
      ref={scroller}
      className="case-list"
      role="tree"
      aria-label={t('Artifacts')}
      tabIndex={0}
      aria-activedescendant={visible.some(({ index }) => index === cursor) ? `artifact-${cursor}` : undefined}
      onKeyDown={handleKey}
    >
      <div role="presentation" style={{ height: virtualizer.getTotalSize(), position: 'relative' }}>
        {visible.map(({ index, start, size }) => {
          const row = rows[index];
          if (!row) return null;
          const { path, name, level, artifact } = row;
          return (
            <div
              key={path}
              id={`artifact-${index}`}
              className="case-row"
              role="treeitem"
              aria-level={level}
              aria-selected={path === shownPath}
              aria-expanded={artifact ? undefined : !collapsed.has(path)}
              data-active={index === cursor || undefined}
              style={{ top: start, height: size, paddingInlineStart: 12 * level - 4 }}
              onClick={() => (goTo(row), setOpen(row))}
            >
              {artifact ? (
                <KindIcon type={artifact.type} />
              ) : collapsed.has(path) ? (
                <ChevronRight />
              ) : (
                <ChevronDown />
              )}
              <div className="grow">
                <div className="case-title clipped" dir="auto" title={name}>
                  {name}
                </div>
                {artifact && (
                  <div className="case-primary clipped">
                    {[kindLabel(artifact.type), formatBytes(artifact.size), artifact.controls.join(', ')]
                      .filter(Boolean)
                      .join(' · ')}
                  </div>
                )}
              </div>
              {artifact && <DigestIcon state={artifact.digestState} />}
            </div>
          );
        })}
      </div>
    </div>
  );
}
