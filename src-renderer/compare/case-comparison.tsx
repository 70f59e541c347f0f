import type { ReactElement, ReactNode } from 'react';
import { alignItems } from '@shared/lists/pairing';
import {
  type CaseView,
  describeExecution,
  type FieldDefinition,
  type Item,
  statusLabel,
  valueOf,
} from '@shared/package/package-view';
import { itemName } from '../evidence/evidence-actions';
import { ItemContent } from '../evidence/item-content';
import './compare.css';

/** One version of a case. `scope` is where its items are asked for. */
export interface Side {
  name: string;
  view: CaseView;
  scope: string;
}

interface ComparisonProps {
  left: Side;
  right: Side;
  fields: readonly FieldDefinition[];
}

/** Two versions of a case side by side, row by row. What is the same in both takes one line. */
export function CaseComparison({ left, right, fields }: ComparisonProps): ReactElement {
  const fieldIds = new Set([left, right].flatMap(({ view }) => view.values.map(([id]) => id)));
  const facts: [string, (view: CaseView) => string][] = [
    ['Title', ({ title }) => title],
    ['Status', ({ status }) => statusLabel(status)],
    ['Executed', (view) => describeExecution(view) ?? ''],
    ['Run by', ({ executedBy }) => executedBy ?? ''],
    ...[...fieldIds].map((id): [string, (view: CaseView) => string] => [
      fields.find((field) => field.id === id)?.name ?? id,
      (view) => valueOf(view, id),
    ]),
  ];
  return (
    <table className="comparison">
      <thead>
        <tr>
          <td />
          {[left, right].map(({ name }, at) => (
            <th key={at} scope="col">
              <bdi>{name}</bdi>
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {facts.map(([label, textOf], at) => {
          const [old, now] = [textOf(left.view), textOf(right.view)];
          return old !== now && <Row key={at} label={label} cells={[old, now]} />;
        })}
        {alignItems(left.view.items, right.view.items).map(([old, now]) => (
          <ItemRow
            key={`${old?.id ?? ''} ${now?.id ?? ''}`}
            items={[old, now]}
            scopes={[left.scope, right.scope]}
          />
        ))}
      </tbody>
    </table>
  );
}

function Row({ label, cells }: { label: string; cells: ReactNode[] }): ReactElement {
  return (
    <tr data-same={cells.length === 1 || undefined}>
      <th scope="row">
        <bdi>{label}</bdi>
      </th>
      {cells.map((cell, at) => (
        <td key={at} colSpan={3 - cells.length}>
          {cell === '' || cell === null ? <span className="muted">None</span> : cell}
        </td>
      ))}
    </tr>
  );
}

function ItemRow({
  items,
  scopes,
}: {
  items: [Item | null, Item | null];
  scopes: string[];
}): ReactElement | null {
  const [old, now] = items;
  const item = now ?? old;
  if (!item) return null;
  const label = item.step ? `Step ${item.number ?? ''}` : 'Evidence';
  if (old?.digest === now?.digest && old?.caption === now?.caption)
    return <Row label={label} cells={[`The same: ${item.step?.action ?? itemName(item)}`]} />;
  const cells = items.map(
    (each, at) =>
      each && (
        <div key={at} className="stack">
          {each.step ? (
            [
              each.step.action,
              each.step.expected && `Expected: ${each.step.expected}`,
              each.step.actual && `Actual: ${each.step.actual}`,
              statusLabel(each.step.status),
            ]
              .filter(Boolean)
              .join('\n')
          ) : (
            <>
              <bdi className="hint">{itemName(each)}</bdi>
              <ItemContent scope={scopes[at] ?? ''} item={each} />
            </>
          )}
        </div>
      ),
  );
  return <Row label={label} cells={cells} />;
}
