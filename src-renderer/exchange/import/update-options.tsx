import type { ReactElement } from 'react';
import { t } from '@shared/language/translate';
import type { CaseChange, RevisionPreview } from '@shared/package/revision';
import { Choice } from '../../ui/field';

const MAX_TITLES = 200;

interface UpdateProps {
  revision: RevisionPreview;
  wantsUpdate: boolean;
  setWantsUpdate: (wantsUpdate: boolean) => void;
  keepResults: boolean;
  setKeepResults: (keepResults: boolean) => void;
}

/** Asks what to do with a plan whose cases are in the package already, and sums up what an update does. */
export function UpdateOptions({
  revision,
  wantsUpdate,
  setWantsUpdate,
  ...props
}: UpdateProps): ReactElement {
  const { cases, missing } = revision;
  const count = (kind: CaseChange): number => cases.filter(({ change }) => change === kind).length;
  const attested = cases.filter(({ outdatesAttestation }) => outdatesAttestation).length;
  return (
    <div className="plan-update">
      <div className="row wrap" role="radiogroup" aria-label={t('Cases that the package has already')}>
        <Choice group="mode" checked={wantsUpdate} onChange={() => setWantsUpdate(true)}>
          {t('Update the cases in the package')}
        </Choice>
        <Choice group="mode" checked={!wantsUpdate} onChange={() => setWantsUpdate(false)}>
          {t('Add all as new cases')}
        </Choice>
      </div>
      {wantsUpdate && (
        <>
          <p>
            <strong>
              {t('{changed, number} changed, {added, number} new, {unchanged, number} unchanged.', {
                changed: count('changed') + count('locked'),
                added: count('new'),
                unchanged: count('unchanged'),
              })}
            </strong>{' '}
            {count('changed') > 0 && t('Evidence and comments stay, and replaced text is kept in a note.')}
          </p>
          {attested > 0 && (
            <p className="caution">
              {t(
                '{count, plural, one {# attested case} other {# attested cases}} will have to be attested again.',
                {
                  count: attested,
                },
              )}
            </p>
          )}
          {cases.some(({ affectsResults }) => affectsResults) && (
            <Choice checked={props.keepResults} onChange={props.setKeepResults}>
              {t('Keep the results of steps whose wording changed')}
            </Choice>
          )}
          {missing.length > 0 && <MissingCases titles={missing} />}
        </>
      )}
    </div>
  );
}

function MissingCases({ titles }: { titles: readonly string[] }): ReactElement {
  return (
    <details>
      <summary>
        {t('{count, plural, one {# case is} other {# cases are}} not in this plan, and will be kept.', {
          count: titles.length,
        })}
      </summary>
      <ul>
        {titles.slice(0, MAX_TITLES).map((title, at) => (
          <li key={at}>
            <bdi>{title}</bdi>
          </li>
        ))}
      </ul>
      {titles.length > MAX_TITLES && (
        <p>{t('And {count, number} more.', { count: titles.length - MAX_TITLES })}</p>
      )}
    </details>
  );
}
