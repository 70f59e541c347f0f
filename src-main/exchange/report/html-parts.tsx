import type { ReactElement } from 'react';
import { HttpExchange } from '@shared/document/http-exchange';
import { Markdown } from '@shared/document/markdown';
import { PlainText } from '@shared/document/plain-text';
import { formatIfJson } from '@shared/evidence/http-pair';
import { kindLabel, presentationOf } from '@shared/evidence/media-types';
import { describeFinding, isError } from '@shared/findings/finding';
import { LIMITS } from '@shared/limits';
import { statusLabel, type Thread } from '@shared/package/package-view';
import type { StepItem } from '@shared/package/steps';
import { formatCaptureTime, formatTimestamp } from '@shared/text/time';
import { formatBytes, shorten } from '@shared/text/wording';
import { spacedFingerprint } from '@shared/trust/keys';
import { STATUS_LABELS } from '@shared/trust/signature-status';
import type { AttestationResult } from '@shared/trust/verdict';
import { describeFailedStep, PROVES_NOTHING, type Report, type ReportCase, type ReportItem } from './report';

const MAX_FINDINGS = 50;
const MARKS = { pass: '✓', fail: '✗', blocked: '⊘', none: '○', unsound: '!' };
const COUNT_LABELS = {
  pass: 'passed',
  fail: 'failed',
  blocked: 'blocked',
  none: 'not run',
  unsound: 'altered or unreadable',
};

function Facts({ facts }: { facts: [string, string][] }): ReactElement {
  return (
    <dl className="facts">
      {facts.map(([label, value], at) => (
        <div key={at}>
          <dt>
            <bdi>{label}</bdi>
          </dt>
          <dd>
            <bdi>{value}</bdi>
          </dd>
        </div>
      ))}
    </dl>
  );
}

function Outcome({ of: { isSound, status, outcome, caveat } }: { of: ReportCase }): ReactElement {
  if (caveat !== null) {
    return (
      <span className="outcome doubted">
        ! {outcome} · {caveat}
      </span>
    );
  }
  const kind = isSound ? (status ?? 'none') : 'unsound';
  return (
    <span className={`outcome ${kind}`}>
      {MARKS[kind]} {outcome}
    </span>
  );
}

function Signatures({ results, verb }: { results: AttestationResult[]; verb: string }): ReactElement[] {
  return results.map(({ signer, status, fingerprint, signedAt, reason }, at) => (
    <p key={at} className={`signature ${status}`}>
      {verb} by <bdi>{signer ?? 'an unknown signer'}</bdi>
      {signedAt && `, ${formatTimestamp(signedAt)}`}.{' '}
      <strong>{status === 'trusted' ? 'Trusted by the exporter' : STATUS_LABELS[status]}.</strong>{' '}
      {status !== 'untrusted' && reason} <small>{spacedFingerprint(fingerprint ?? '')}</small>
    </p>
  ));
}

export function Summary({
  report: { head, summary, verdict, facts, counts, cases },
}: {
  report: Report;
}): ReactElement {
  const shown = (Object.keys(counts) as (keyof typeof counts)[]).filter(
    (kind) => (kind !== 'unsound' && kind !== 'blocked') || counts[kind] > 0,
  );
  const errors = verdict.findings.filter(isError);
  const doubted = cases.filter(({ caveat }) => caveat !== null);
  const doubtedPasses = doubted.filter(({ status }) => status === 'pass').length;
  return (
    <header>
      <h1 dir="auto">{head.title}</h1>
      <PlainText text={head.description} code={false} />
      <div className={`verdict ${summary.tone}`}>
        <small>Verdict at export, for the person who exported it</small>
        <p>
          <strong>{summary.state}.</strong> {summary.sentence}
        </p>
        {[...summary.notes, ...errors.slice(0, MAX_FINDINGS).map(describeFinding)].map((note, at) => (
          <p key={at} className="note">
            {note}
          </p>
        ))}
        {errors.length > MAX_FINDINGS && <p className="note">And {errors.length - MAX_FINDINGS} more.</p>}
        <Signatures results={verdict.seals} verb="Sealed" />
      </div>
      <div
        className="chart"
        role="img"
        aria-label={shown.map((kind) => `${counts[kind]} ${COUNT_LABELS[kind]}`).join(', ')}
      >
        {Object.entries({ ...counts, pass: counts.pass - doubtedPasses, doubted: doubtedPasses }).map(
          ([kind, count]) => count > 0 && <span key={kind} className={kind} style={{ flexGrow: count }} />,
        )}
      </div>
      <p className="legend">
        {shown.map((kind) => (
          <span key={kind} className={`outcome ${kind}`}>
            {MARKS[kind]} {counts[kind]} {COUNT_LABELS[kind]}
          </span>
        ))}
        {doubted.length > 0 && (
          <span className="outcome doubted">! {doubted.length} of these not as attested</span>
        )}
      </p>
      <Facts facts={facts} />
      <p className="note">
        {PROVES_NOTHING}
        {cases.some(({ threads }) => threads.length > 0) &&
          ' A comment’s author is only a claim, unless a seal covers it.'}
      </p>
    </header>
  );
}

export function ContentsRow({ of, number }: { of: ReportCase; number: number }): ReactElement {
  return (
    <li>
      <a href={`#case-${number}`}>
        {number}. <bdi>{of.title}</bdi>
        {of.isSound && of.failedStep && <small>{shorten(describeFailedStep(of), 200)}</small>}
      </a>{' '}
      <Outcome of={of} />
    </li>
  );
}

export function CaseHead({ of, number }: { of: ReportCase; number: number }): ReactElement {
  return (
    <div className="case-head">
      <div className="case-title">
        <h2 id={`case-${number}`}>
          {number}. <bdi>{of.title}</bdi>
        </h2>{' '}
        <Outcome of={of} />
      </div>
      {!of.isSound && (
        <p className="problem">
          {of.problem ?? 'This case is not what was recorded, so do not rely on what it says.'}
        </p>
      )}
      <Facts facts={of.facts} />
      <Signatures results={of.attestations} verb="Attested" />
      {of.isSound && of.items.length === 0 && <p className="note">No evidence.</p>}
      <Threads threads={of.threads.filter(({ itemId }) => itemId === null)} />
    </div>
  );
}

function Threads({ threads }: { threads: Thread[] }): ReactElement[] {
  const pinned = threads.filter(({ pin }) => pin);
  return threads.map((thread, at) => (
    <div key={at} className="thread">
      <small>
        {thread.pin && <span className="pin">{pinned.indexOf(thread) + 1}</span>}{' '}
        {thread.resolved ? 'Resolved comment' : 'Open comment'}
      </small>
      {thread.comments.map(({ author, time, text }, index) => (
        <div key={index}>
          <strong>
            <bdi>{author}</bdi>
          </strong>{' '}
          <small>{formatTimestamp(time)}</small>
          <Markdown source={text} />
        </div>
      ))}
    </div>
  ));
}

/** Nothing in a case that is in doubt is green. */
export function StepBlock({
  item: { id, number, step },
  of,
}: {
  item: StepItem;
  of: ReportCase;
}): ReactElement {
  const kind = step.status ?? 'none';
  const results: [string, string][] = [
    ['Expected', step.expected],
    ['Actual', step.actual],
  ];
  return (
    <div className="step">
      <div className="case-title">
        <h3>
          Step {number}. <bdi>{step.action}</bdi>
        </h3>
        <span className={`outcome ${of.isSound && of.caveat === null ? kind : 'doubted'}`}>
          {MARKS[kind]} {statusLabel(step.status)}
        </span>
      </div>
      <Facts facts={results.filter(([, text]) => text !== '')} />
      <Threads threads={of.threads.filter(({ itemId }) => itemId === id)} />
    </div>
  );
}

export interface EvidenceProps {
  of: ReportItem;
  text: { text: string; isCut: boolean } | null;
  /** Stands for the content's address; null where the report cannot carry it. */
  url: string | null;
  isDrawable: boolean;
  threads: Thread[];
}

export function Evidence({
  of: { item, name },
  text,
  url,
  isDrawable,
  threads,
}: EvidenceProps): ReactElement {
  const presentation = presentationOf(item.type);
  const Player = presentation === 'audio' ? 'audio' : 'video';
  const isPlayable = url !== null && presentation === Player;
  const isFile =
    !item.problem && !isDrawable && !isPlayable && (!text || text.isCut || item.filename !== null);
  return (
    <figure className={isDrawable ? 'whole' : undefined} data-step={item.stepNumber}>
      <figcaption>
        {item.number}. <bdi>{item.caption ?? item.filename ?? kindLabel(item.type)}</bdi>
        {item.capturedAt && <small> Captured {formatCaptureTime(item.capturedAt)}</small>}
      </figcaption>
      {item.problem && <p className="problem">{item.problem}</p>}
      {text && <Text of={{ item }} {...text} />}
      {isDrawable && url !== null && (
        <div className="picture">
          <img src={url} alt={item.caption ?? name} />
          {threads
            .flatMap(({ pin }) => pin ?? [])
            .map(({ x, y }, at) => (
              <span key={at} className="pin" style={{ left: `${100 * x}%`, top: `${100 * y}%` }}>
                {at + 1}
              </span>
            ))}
        </div>
      )}
      {isPlayable && <Player controls preload="metadata" src={url} />}
      {isFile && (
        <p className="note">
          {text?.isCut && `Only the first ${formatBytes(LIMITS.markdownBytes)} are shown. `}
          {url === null ? (
            <bdi>{name}</bdi>
          ) : (
            <a href={url} download={name}>
              Download <bdi>{name}</bdi>
            </a>
          )}{' '}
          ({formatBytes(item.size)}){url === null && ' is in the package.'}
        </p>
      )}
      <Threads threads={threads} />
    </figure>
  );
}

function Text({
  of: { item },
  text,
  isCut,
}: {
  of: Pick<ReportItem, 'item'>;
  text: string;
  isCut: boolean;
}): ReactElement {
  const presentation = isCut ? 'text' : presentationOf(item.type);
  if (presentation === 'markdown') return <Markdown source={text} loose={item.looseMarkdown} />;
  if (presentation === 'http') return <HttpExchange text={text} />;
  return (
    <PlainText
      text={presentation === 'json' ? formatIfJson(text) : text}
      code={item.filename !== null || item.type !== 'text/plain' || isCut}
    />
  );
}
