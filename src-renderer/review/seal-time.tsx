import { type ReactElement, useCallback, useState } from 'react';
import { t } from '@shared/language/translate';
import { spacedFingerprint, type TimestampRoot } from '@shared/trust/keys';
import { call } from '../state/bridge';
import { reportError } from '../state/notices';
import { useSetting } from '../state/settings';
import { Button } from '../ui/button';
import { Choice, TextField } from '../ui/field';
import { useLoaded } from '../ui/use-loaded';

/**
 * Provides the fields for requesting a trusted time-stamp when signing the whole package (sealing it). No
 * time-stamp authority is contacted unless the user ticks the box.
 */
export function useSealTime(): { fields: ReactElement; authority?: string } {
  const [isWanted, setWanted] = useState(false);
  const stored = useSetting('timestampAuthority') ?? '';
  const [typed, setTyped] = useState<string>();
  const authority = typed ?? stored;
  const fields = (
    <>
      <Choice
        data-no-autofocus
        checked={isWanted}
        onChange={setWanted}
        hint={t('Without one, the date of a seal is only your own claim.')}
      >
        {t('Get a time-stamp from an authority')}
      </Choice>
      {isWanted && (
        <TextField
          label={t('Its address (RFC 3161)')}
          type="url"
          required
          value={authority}
          onChange={setTyped}
          hint={t('It is sent a hash of the seal, and nothing else.')}
        />
      )}
    </>
  );
  return { fields, authority: isWanted ? authority.trim() : undefined };
}

/** The section of the keys dialog that lists trusted time-stamp authorities. */
export function TimestampRoots(): ReactElement {
  const [changed, setChanged] = useState<TimestampRoot[]>();
  const stored = useLoaded(useCallback(() => call('keys:timestamp-roots'), [])).value;
  return (
    <section>
      <h3>{t('Time-stamp authorities')}</h3>
      <p className="muted">
        <button
          type="button"
          className="link"
          onClick={() => void call('keys:add-timestamp-root').then(setChanged, reportError)}
        >
          {t('Trust an authority’s root certificate…')}
        </button>
      </p>
      <ul className="plain-list">
        {(changed ?? stored)?.map(({ name, fingerprint }) => (
          <li key={fingerprint} className="row wrap listed">
            <div className="listed-text">
              <bdi>{name}</bdi>
              <div className="hint">
                <code>{spacedFingerprint(fingerprint)}</code>
              </div>
            </div>
            <Button
              onClick={() =>
                void call('keys:remove-timestamp-root', fingerprint).then(setChanged, reportError)
              }
            >
              {t('Distrust')}
            </Button>
          </li>
        ))}
      </ul>
    </section>
  );
}
