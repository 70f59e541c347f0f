import type { ReactElement, ReactNode } from 'react';
import { HttpExchange } from '@shared/document/http-exchange';
import { Markdown } from '@shared/document/markdown';
import { PlainText } from '@shared/document/plain-text';
import { formatIfJson } from '@shared/evidence/http-pair';
import { kindLabel, presentationOf } from '@shared/evidence/media-types';
import { rich } from '@shared/language/rich';
import { say, t } from '@shared/language/translate';
import { LIMITS } from '@shared/limits';
import { type Pin, statusLabel, type Thread } from '@shared/package/package-view';
import type { StepItem } from '@shared/package/steps';
import { formatCaptureTime, formatTimestamp } from '@shared/text/time';
import { formatBytes } from '@shared/text/wording';
import { MARKS } from './cover';
import { signatureLines } from './overview';
import type { PictureLayout } from './picture-layout';
import { ALTERED_CASE_WARNING, type ReportCase, type ReportItem } from './report';

export function Facts({ facts }: { facts: [string, string][] }): ReactElement {
  return (
    <dl className="facts">
      {facts.map(([label, value], index) => (
        <div key={index}>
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

export function Outcome({
  reportCase: { isIntact, status, outcome, caveat },
}: {
  reportCase: ReportCase;
}): ReactElement {
  if (caveat !== null) {
    return (
      <span className="outcome doubted">
        ! {outcome} · {caveat}
      </span>
    );
  }
  const kind = isIntact ? (status ?? 'none') : 'unsound';
  return (
    <span className={`outcome ${kind}`}>
      {MARKS[kind]} {outcome}
    </span>
  );
}

export function CaseHead({ reportCase }: { reportCase: ReportCase }): ReactElement {
  return (
    <div className="case-head">
      <div className="case-title">
        <h2 id={`case-${reportCase.number}`}>
          {reportCase.number}. <bdi>{reportCase.title}</bdi>
        </h2>{' '}
        <Outcome reportCase={reportCase} />
      </div>
      {!reportCase.isIntact && <p className="problem">{reportCase.problem ?? say(ALTERED_CASE_WARNING)}</p>}
      <Facts facts={reportCase.facts} />
      <dl className="facts signatures">
        {signatureLines(reportCase).map(({ label, text, tone }, index) => (
          <div key={index} data-tone={tone}>
            <dt>{label}</dt>
            <dd>{text}</dd>
          </div>
        ))}
      </dl>
      {reportCase.isIntact && reportCase.items.length === 0 && <p className="note">{t('No evidence.')}</p>}
      <Threads threads={reportCase.threads.filter(({ itemId }) => itemId === null)} />
    </div>
  );
}

function Threads({ threads }: { threads: Thread[] }): ReactElement[] {
  const pinned = threads.filter(({ pin }) => pin);
  return threads.map((thread, position) => (
    <div key={position} className="thread">
      <small>
        {thread.pin && <span className="pin">{pinned.indexOf(thread) + 1}</span>}{' '}
        {thread.resolved ? t('Resolved comment') : t('Open comment')}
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

/**
 * Renders a step. Its status is never green if the case is altered or unreadable, or has a `caveat` such as a
 * reviewer's rejection.
 */
export function StepBlock({
  item: { id, number, step },
  reportCase,
}: {
  item: StepItem;
  reportCase: ReportCase;
}): ReactElement {
  const kind = step.status ?? 'none';
  const facts: [string, string][] = [
    [t('Test data'), step.data],
    [t('Expected'), step.expected],
    [t('Actual'), step.actual],
  ];
  return (
    <div className="step">
      <div className="case-title">
        <h3>{rich('Step {number}. {action}', { number, action: <bdi>{step.action}</bdi> })}</h3>
        <span className={`outcome ${reportCase.isIntact && reportCase.caveat === null ? kind : 'doubted'}`}>
          {MARKS[kind]} {statusLabel(step.status)}
        </span>
      </div>
      <Facts facts={facts.filter(([, text]) => text !== '')} />
      <Threads threads={reportCase.threads.filter(({ itemId }) => itemId === id)} />
    </div>
  );
}

export interface EvidenceProps {
  reportItem: ReportItem;
  text: { text: string; isCut: boolean } | null;
  /** The content's URL or a placeholder for it. Null if the report cannot include the content. */
  url: string | null;
  isDrawable: boolean;
  /** The reason why a picture cannot be shown in the report, or null if there is no such reason. */
  refusal: string | null;
  /** The size and page splitting of a picture. Set only for print. */
  layout?: PictureLayout;
  threads: Thread[];
}

export function Evidence({
  reportItem: { item, name },
  text,
  url,
  isDrawable,
  refusal,
  layout,
  threads,
}: EvidenceProps): ReactElement {
  const presentation = presentationOf(item.type);
  const Player = presentation === 'audio' ? 'audio' : 'video';
  const isPlayable = url !== null && presentation === Player;
  const isFile =
    !item.problem && !isDrawable && !isPlayable && (!text || text.isCut || item.filename !== null);
  return (
    <figure
      className={isDrawable && (layout?.strips.length ?? 1) === 1 ? 'whole' : undefined}
      data-step={item.stepNumber}
    >
      <figcaption>
        {item.number}. <bdi>{item.caption ?? item.filename ?? kindLabel(item.type)}</bdi>
        {item.capturedAt && (
          <small> {t('Captured {time}', { time: formatCaptureTime(item.capturedAt) })}</small>
        )}
      </figcaption>
      {item.problem && <p className="problem">{item.problem}</p>}
      {text && <Text reportItem={{ item }} {...text} />}
      {isDrawable && url !== null && (
        <Picture
          url={url}
          name={item.caption ?? name}
          pins={threads.flatMap(({ pin }) => pin ?? [])}
          layout={layout}
        />
      )}
      {isPlayable && <Player controls preload="metadata" src={url} />}
      {isFile && (
        <p className="note">
          {refusal !== null && `${refusal} `}
          {text?.isCut &&
            `${t('Only the first {size} are shown.', { size: formatBytes(LIMITS.markdownBytes) })} `}
          {url === null ? (
            rich('{name} ({size}) is in the package.', {
              name: <bdi>{name}</bdi>,
              size: formatBytes(item.size),
            })
          ) : (
            <>
              <a href={url} download={name}>
                {rich('Download {name}', { name: <bdi>{name}</bdi> })}
              </a>{' '}
              ({formatBytes(item.size)})
            </>
          )}
        </p>
      )}
      <Threads threads={threads} />
    </figure>
  );
}

interface PictureProps {
  url: string;
  name: string;
  pins: Pin[];
  layout?: PictureLayout;
}

function Picture({ url, name, pins, layout }: PictureProps): ReactNode {
  const whole = (alt: string, top = 0): ReactElement => (
    <div className="picture" style={layout && { width: layout.width, marginTop: -top * layout.height }}>
      <img src={url} alt={alt} />
      {pins.map(({ x, y }, index) => (
        <span key={index} className="pin" style={{ left: `${100 * x}%`, top: `${100 * y}%` }}>
          {index + 1}
        </span>
      ))}
    </div>
  );
  if (!layout || layout.strips.length === 1) return whole(name);
  return layout.strips.map(([top, bottom], index) => (
    <div
      key={index}
      className="strip"
      style={{ width: layout.width, height: (bottom - top) * layout.height }}
    >
      {whole(index === 0 ? name : '', top)}
    </div>
  ));
}

function Text({
  reportItem: { item },
  text,
  isCut,
}: {
  reportItem: Pick<ReportItem, 'item'>;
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
