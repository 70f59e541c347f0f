import { Fragment, type ReactElement, type ReactNode } from 'react';
import type { Fact } from '@shared/package/pack-view';
import { formatTimestamp } from '@shared/text/time';

export function Facts({ facts, children }: { facts: Fact[]; children?: ReactNode }): ReactElement | null {
  if (facts.length === 0 && !children) return null;
  return (
    <dl className="facts">
      {facts.map(([label, value]) => (
        <Fragment key={label}>
          <dt>{label}</dt>
          <dd>
            {/digest|command|^Head$|^Commit$|SHA/.test(label) ? (
              <code>{value}</code>
            ) : (
              <bdi>{formatTimestamp(value)}</bdi>
            )}
          </dd>
        </Fragment>
      ))}
      {children}
    </dl>
  );
}
