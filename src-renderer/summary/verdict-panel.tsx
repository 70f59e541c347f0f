import { CircleAlert, TriangleAlert } from 'lucide-react';
import { type ReactElement, type ReactNode, useState } from 'react';
import { type Finding, isError } from '@shared/verdict';
import { plural } from '@shared/wording';
import { useStore } from '../state/store';
import { Button } from '../ui/button';
import './summary.css';
import { useVerdictSummary } from './use-verdict';
import { VerdictIcon } from './verdict-icon';

const FIRST_BATCH = 20;

interface VerdictPanelProps {
  /** The way to a finding's place, if it has one that can be shown. */
  wayTo: (finding: Finding) => (() => unknown) | null;
  children?: ReactNode;
}

/** The verdict in one sentence, and every finding behind it. */
export function VerdictPanel({ wayTo, children }: VerdictPanelProps): ReactElement {
  const verification = useStore((state) => state.verification);
  const { tone, state, sentence, notes, isRunning } = useVerdictSummary();
  const findings = verification.state === 'done' ? verification.verdict.findings : [];
  const warnings = findings.filter((finding) => !isError(finding));

  return (
    <div className={`verdict ${tone}`} role="region" aria-label="Verdict">
      <VerdictIcon tone={tone} isRunning={isRunning} />
      <div className="grow stack">
        <div>
          <p className="verdict-sentence" role="status">
            <strong className={tone === 'neutral' ? undefined : tone}>
              {isRunning ? state : `${state}.`}
            </strong>{' '}
            {sentence}
          </p>
          {verification.state === 'running' && (
            <progress aria-label="Checking" value={verification.fraction} />
          )}
          {notes.map((note) => (
            <p key={note} className="muted">
              {note}
            </p>
          ))}
        </div>
        <Findings findings={findings.filter(isError)} wayTo={wayTo} />
        {children}
        {warnings.length > 0 && (
          <details>
            <summary className="muted">{plural(warnings.length, 'warning')}</summary>
            <Findings findings={warnings} wayTo={wayTo} />
          </details>
        )}
      </div>
    </div>
  );
}

function Findings({
  findings,
  wayTo,
}: { findings: Finding[] } & Pick<VerdictPanelProps, 'wayTo'>): ReactElement | null {
  const [shown, setShown] = useState(FIRST_BATCH);
  if (findings.length === 0) return null;
  return (
    <ul className="plain-list findings">
      {findings.slice(0, shown).map((finding, index) => {
        const go = wayTo(finding);
        return (
          <li key={index} title={`${finding.location} (${finding.code})`}>
            {isError(finding) ? <CircleAlert className="bad" /> : <TriangleAlert className="caution" />}
            {go ? (
              <button type="button" className="link" onClick={go}>
                {finding.message}
              </button>
            ) : (
              <span>{finding.message}</span>
            )}
          </li>
        );
      })}
      {findings.length > shown && (
        <li>
          <Button onClick={() => setShown(shown * 5)}>
            Show more of the {findings.length - shown} others
          </Button>
        </li>
      )}
    </ul>
  );
}
