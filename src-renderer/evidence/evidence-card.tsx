import {
  ArrowDown,
  ArrowUp,
  Download,
  Ellipsis,
  FolderInput,
  MapPin,
  MessageSquare,
  Pencil,
  PenLine,
  Trash2,
} from 'lucide-react';
import { type KeyboardEvent, memo, type ReactElement, useRef } from 'react';
import { LIMITS } from '@shared/limits';
import { HTTP_PAIR, kindLabel, NOTE_TYPES, presentationOf } from '@shared/media-types';
import type { Item } from '@shared/package-view';
import { request } from '../bridge';
import { MarkupDialog } from '../markup/markup-dialog';
import { startComment, useReview } from '../review/review-state';
import { edit } from '../state/editing';
import { useStore } from '../state/store';
import { Banner } from '../ui/banner';
import { Button, IconButton } from '../ui/button';
import { openDialog } from '../ui/dialog';
import { DRAGGED_ITEM, indexAfterDrop, useDropSide } from '../ui/drag-and-drop';
import { LiveText } from '../ui/live-text';
import { MenuButton } from '../ui/menu-button';
import { CredentialsBanner } from './credentials-banner';
import { itemName, moveItem, removeItem } from './evidence-actions';
import { ItemContent } from './item-content';
import { KindIcon } from './kind-icon';
import { MoveDialog } from './move-dialog';
import { NoteEditor } from './note-editor';

interface EvidenceCardProps {
  caseId: string;
  item: Item;
  index: number;
  count: number;
  editable: boolean;
}

export const EvidenceCard = memo(function EvidenceCard(props: EvidenceCardProps): ReactElement {
  const { caseId, item, index, count, editable } = props;
  const isNote =
    editable && !item.problem && NOTE_TYPES.includes(item.type) && item.size <= LIMITS.markdownBytes;
  const isImage = presentationOf(item.type) === 'image' && !item.problem;
  const isEditing = useStore((state) => state.editingItemId === item.id) && editable;
  const fault = useStore(({ verification }) =>
    verification.state === 'done'
      ? verification.verdict.findings.find(
          ({ itemId, severity }) => itemId === item.id && severity === 'error',
        )
      : undefined,
  );
  const card = useRef<HTMLElement>(null);
  const [side, dropHandlers] = useDropSide(DRAGGED_ITEM, (draggedId, landing) => {
    const from = useStore.getState().shownCase?.items.findIndex(({ id }) => id === draggedId) ?? -1;
    if (from >= 0) void moveItem(caseId, draggedId, indexAfterDrop(from, index, landing));
  });

  const setEditing = (on: boolean): void => {
    useStore.setState({ editingItemId: on ? item.id : null });
    if (!on) card.current?.focus();
  };
  const handleKey = (event: KeyboardEvent): void => {
    const step = { ArrowUp: -1, ArrowDown: 1 }[event.key];
    if (isEditing && (event.key === 'Escape' || (event.key === 'Enter' && (event.ctrlKey || event.metaKey))))
      setEditing(false);
    else if (editable && event.altKey && step) void moveItem(caseId, item.id, Math.max(0, index + step));
    else return;
    event.preventDefault();
  };

  return (
    <article
      ref={card}
      className="evidence"
      tabIndex={-1}
      aria-label={`${index + 1}. ${itemName(item)}`}
      data-drop={side}
      onKeyDown={handleKey}
      {...dropHandlers}
    >
      <div className="evidence-head">
        <h2
          className="evidence-kind"
          draggable={editable}
          title={editable ? 'Drag to reorder, or onto another case' : undefined}
          onDragStart={(event) => event.dataTransfer.setData(DRAGGED_ITEM, item.id)}
        >
          <KindIcon type={item.type} />
          {index + 1}
          <span className="visually-hidden">. {kindLabel(item.type)}</span>
        </h2>
        <Caption caseId={caseId} item={item} editable={editable} />
        {isEditing && <Button onClick={() => setEditing(false)}>Done</Button>}
        {isNote && !isEditing && <IconButton icon={Pencil} label="Edit" onClick={() => setEditing(true)} />}
        {editable && isImage && (
          <IconButton
            icon={PenLine}
            label="Mark up"
            onClick={() => openDialog(<MarkupDialog scope={caseId} item={item} />)}
          />
        )}
        {editable ? (
          <Actions caseId={caseId} item={item} index={index} count={count} />
        ) : (
          !item.problem && (
            <IconButton
              icon={Download}
              label="Save to disk…"
              onClick={() => request('item:save-to-disk', caseId, item.id)}
            />
          )
        )}
      </div>
      <div
        className="evidence-body stack"
        onDoubleClick={isNote && item.text !== undefined ? () => setEditing(true) : undefined}
      >
        {fault && !item.problem && <Banner tone="bad">{fault.message}</Banner>}
        {isNote && item.type === HTTP_PAIR && <CredentialsBanner scope={caseId} item={item} />}
        {isEditing ? <NoteEditor caseId={caseId} item={item} /> : <ItemContent scope={caseId} item={item} />}
      </div>
    </article>
  );
});

function Caption({
  caseId,
  item,
  editable,
}: Pick<EvidenceCardProps, 'caseId' | 'item' | 'editable'>): ReactElement {
  const commit = (caption: string, group: string): Promise<boolean> =>
    edit('Change Caption', { type: 'set-item', caseId, itemId: item.id, caption }, group);
  return (
    <>
      <div className="evidence-caption">
        {editable ? (
          <LiveText label="Caption" placeholder="Add a caption" value={item.caption ?? ''} commit={commit} />
        ) : (
          <bdi className={item.caption === null ? 'muted' : undefined}>
            {item.caption ?? kindLabel(item.type)}
          </bdi>
        )}
      </div>
      {item.filename && (
        <bdi className="evidence-filename clipped" title={item.filename}>
          {item.filename}
        </bdi>
      )}
    </>
  );
}

function Actions({ caseId, item, index, count }: Omit<EvidenceCardProps, 'editable'>): ReactElement {
  const isImage = presentationOf(item.type) === 'image' && !item.problem;
  const moveBy = (step: number) => () => moveItem(caseId, item.id, index + step);
  const entries = [
    { label: 'Comment', icon: MessageSquare, run: () => startComment({ caseId, itemId: item.id }) },
    isImage && {
      label: 'Pin a comment',
      icon: MapPin,
      run: () => useReview.setState({ pinningItemId: item.id }),
    },
    !item.problem && {
      label: 'Save to disk…',
      icon: Download,
      run: () => request('item:save-to-disk', caseId, item.id),
    },
    { label: 'Move up', icon: ArrowUp, keys: 'Alt+↑', disabled: index === 0, run: moveBy(-1) },
    { label: 'Move down', icon: ArrowDown, keys: 'Alt+↓', disabled: index === count - 1, run: moveBy(1) },
    {
      label: 'Move to another case…',
      icon: FolderInput,
      run: () => openDialog(<MoveDialog caseId={caseId} itemId={item.id} />),
    },
    { label: 'Delete', icon: Trash2, run: () => removeItem(caseId, item) },
  ];
  return <MenuButton label="Evidence actions" icon={Ellipsis} entries={entries} />;
}
