import type { ReactElement } from 'react';
import type { Finding } from '@shared/findings/finding';
import { DIALECTS } from '@shared/package/dialects';
import { plural } from '@shared/text/wording';
import { VIEWER_CAVEAT } from '@shared/trust/verdict-summary';
import { isViewer } from '../bridge';
import { runCommand } from '../commands/registry';
import { Signers } from '../review/signers';
import { TitleField } from '../shell/title-field';
import { edit } from '../state/editing';
import { reveal } from '../state/navigation';
import { isWritable, useStore } from '../state/store';
import { LiveText } from '../ui/live-text';
import { Authors } from './authors';
import { Coverage } from './coverage';
import { Failures } from './failures';
import { Results } from './results';
import { VerdictPanel } from './verdict-panel';

function wayTo({ caseId, itemId }: Finding): (() => unknown) | null {
  return caseId === undefined ? null : () => reveal(caseId, itemId);
}

export function SummaryPage(): ReactElement {
  const { title, description, dialect, fields } = useStore((state) => state.head);
  const path = useStore((state) => state.file.path);
  const hasCases = useStore((state) => state.cases.length > 0);
  const hasFindings = useStore(
    ({ verification }) => verification.state === 'done' && verification.verdict.findings.length > 0,
  );
  const writable = useStore(isWritable);
  const rename = (text: string, group: string): Promise<boolean> =>
    edit('Rename Package', { type: 'set-package', title: text }, group);
  const describe = (text: string, group: string): Promise<boolean> =>
    edit('Change Description', { type: 'set-package', description: text }, group);

  return (
    <main className="page" tabIndex={0}>
      <div className="page-column">
        <div>
          <TitleField label="Package title" title={title} commit={writable ? rename : undefined} />
          {writable ? (
            <LiveText
              label="Description"
              multiline
              placeholder="Add a description"
              value={description}
              commit={describe}
            />
          ) : (
            <p className="plain-text">{description}</p>
          )}
        </div>
        {(hasCases || hasFindings) && (
          <VerdictPanel wayTo={wayTo}>{isViewer && <p className="hint">{VIEWER_CAVEAT}</p>}</VerdictPanel>
        )}
        <Results />
        <Failures />
        {hasCases && <Signers />}
        <Coverage />
        <Authors writable={writable} />
        <section className="stack" aria-labelledby="file-heading">
          <h2 id="file-heading">File</h2>
          <dl className="facts">
            <dt>{isViewer ? 'Name' : 'Location'}</dt>
            <dd>
              <bdi>{path ?? 'Not saved yet'}</bdi>
            </dd>
            <dt>Format</dt>
            <dd>
              {DIALECTS[dialect].label}{' '}
              {writable && (
                <button type="button" className="link" onClick={() => runCommand('convert')}>
                  Convert…
                </button>
              )}
            </dd>
            {writable && (
              <>
                <dt>Fields</dt>
                <dd>
                  {fields.length > 0 && `${plural(fields.length, 'field')} for each case `}
                  <button type="button" className="link" onClick={() => runCommand('fields')}>
                    Custom fields…
                  </button>
                </dd>
              </>
            )}
          </dl>
        </section>
      </div>
    </main>
  );
}
