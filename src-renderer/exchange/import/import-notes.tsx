import type { ReactElement } from 'react';
import { t } from '@shared/language/translate';
import { Banner } from '../../ui/banner';

const MAX_NOTES = 200;

/** Shows an import's warnings, or with the tone `neutral` its harmless remarks. */
export function ImportNotes({
  notes,
  tone,
}: {
  notes: readonly string[];
  tone: 'caution' | 'neutral';
}): ReactElement | null {
  if (notes.length === 0) return null;
  const label = tone === 'caution' ? t('Notes') : t('Remarks');
  return (
    <Banner tone={tone}>
      <div className="import-notes" tabIndex={0} role="group" aria-label={label}>
        {notes.slice(0, MAX_NOTES).map((note, at) => (
          <p key={at}>{note}</p>
        ))}
        {notes.length > MAX_NOTES && (
          <p>{t('And {count, number} more.', { count: notes.length - MAX_NOTES })}</p>
        )}
      </div>
    </Banner>
  );
}
