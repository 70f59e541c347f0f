import { Check, Copy } from 'lucide-react';
import { type ReactElement, type ReactNode, useState } from 'react';
import type { RunCase } from '@shared/actions/run';
import { t } from '@shared/language/translate';
import { sendToMain } from './send-to-main';

/** Matches a line of test data such as `user: ada`. The space is required, so that a URL or a time stays whole. */
const NAMED_VALUE = /^([^:=]{1,40}(?::|\s=))\s+(\S.*)$/;

/** Shows everything that the tester needs for the current step, without shortening any of it. */
export function Instructions({ current }: { current: RunCase }): ReactElement | null {
  const { preconditions, details, step, stepCount } = current;
  const data = [step?.data ?? '', current.data].flatMap((text) => text.split('\n'));
  const lines = [...new Set(data.map((line) => line.trim()).filter(Boolean))];
  if (!step && !preconditions && lines.length + details.length === 0) return null;
  const position = step && t('Step {number} of {count}', { number: step.number, count: stepCount });
  return (
    <section aria-label={position ?? current.title}>
      <dl className="bar-instructions">
        {preconditions && <Row label={t('Preconditions')}>{preconditions}</Row>}
        {position && (
          <Row label={position}>
            <strong>{step.action}</strong>
          </Row>
        )}
        {details.map(({ name, value }, index) => (
          <Row key={index} label={name}>
            {value}
          </Row>
        ))}
        {lines.length > 0 && (
          <Row label={t('Test data')}>
            <TestData lines={lines} />
          </Row>
        )}
        {step?.expected && <Row label={t('Expected')}>{step.expected}</Row>}
        {step?.actual && <Row label={t('Actual')}>{step.actual}</Row>}
      </dl>
    </section>
  );
}

function Row({ label, children }: { label: string; children: ReactNode }): ReactElement {
  return (
    <>
      <dt className="hint">{label}</dt>
      <dd className="plain-text">{children}</dd>
    </>
  );
}

/**
 * Shows each line of test data as a button that copies it. For a line such as `user: ada`, the button copies
 * only the value, `ada`.
 */
function TestData({ lines }: { lines: string[] }): ReactElement {
  const [copiedLine, setCopiedLine] = useState<string>();
  return (
    <div className="row wrap bar-data">
      {lines.map((line) => {
        const [, name, value = line] = NAMED_VALUE.exec(line) ?? [];
        const copy = async (): Promise<void> => {
          await sendToMain({ type: 'copy', text: value });
          setCopiedLine(line);
        };
        return (
          <button
            key={line}
            type="button"
            className="button"
            aria-label={t('Copy {text}', { text: line })}
            onClick={() => void copy()}
          >
            {name && <span className="muted">{name}</span>}
            <bdi>{value}</bdi>
            {line === copiedLine ? <Check className="good" /> : <Copy className="neutral" />}
          </button>
        );
      })}
      <span className="hint" aria-live="polite">
        {copiedLine !== undefined && t('Copied')}
      </span>
    </div>
  );
}
