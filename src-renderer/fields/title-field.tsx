import type { ReactElement } from 'react';
import { t } from '@shared/language/translate';
import { DIALECTS, PORTABLE_TITLE_LENGTH, titleLength } from '@shared/package/dialects';
import { runCommand } from '../commands/registry';
import { useStore } from '../state/store';
import { LiveText } from './live-text';

interface TitleFieldProps {
  label: string;
  title: string;
  /** Stores an edited title. Omitted if the title is read-only. */
  commit?: (title: string, group: string) => Promise<unknown>;
  onDone?: () => void;
}

/** The heading of a page, edited in place. */
export function TitleField({ label, title, commit, onDone }: TitleFieldProps): ReactElement {
  const { maxTitleLength, label: format } = useStore((state) => DIALECTS[state.head.dialect]);
  if (!commit)
    return (
      <h1 className="grow breakable" dir="auto">
        {title}
      </h1>
    );

  const validate = (text: string): ReactElement | string | null => {
    if (text.trim() === '') return t('A title cannot be empty.');
    if (titleLength(text) <= maxTitleLength) return null;
    return (
      <>
        {t('{format} allows {most} characters, so the rest is not kept.', {
          format,
          most: maxTitleLength,
        })}{' '}
        {/* Act on mouse down, not on click. Pressing this button blurs the title field, which removes the
            button before a click can fire. */}
        <button type="button" className="link" onMouseDown={() => runCommand('convert')}>
          {t('Convert the package…')}
        </button>
      </>
    );
  };
  return (
    <div className="title-field grow">
      <h1 className="visually-hidden">{title}</h1>
      <LiveText
        id="page-title"
        label={label}
        value={title}
        commit={commit}
        validate={validate}
        onKeyDown={({ key }) => (key === 'Enter' || key === 'Escape') && onDone?.()}
      />
      {titleLength(title) > PORTABLE_TITLE_LENGTH && (
        <span className="hint while-editing">
          {t('Fine here; EvidenceAngel allows only {most} characters.', {
            most: PORTABLE_TITLE_LENGTH,
          })}
        </span>
      )}
    </div>
  );
}
