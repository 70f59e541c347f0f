import { Check, Copy } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import type { CommandLineAction } from '@shared/actions/command-line-actions';
import { t } from '@shared/language/translate';

interface CommandButtonProps {
  action: CommandLineAction;
  copy: (text: string) => Promise<void>;
}

/** Shows the command that performs an action, and copies it on a click. */
export function CommandButton({ action, copy }: CommandButtonProps): ReactElement {
  const [isCopied, setCopied] = useState(false);
  const text = `exhibit capture ${action}`;
  return (
    <button
      type="button"
      className="button"
      aria-label={t('Copy {text}', { text })}
      onClick={() => void copy(text).then(() => setCopied(true))}
      onPointerLeave={() => setCopied(false)}
    >
      <code>{text}</code>
      {isCopied ? <Check className="good" /> : <Copy className="neutral" />}
    </button>
  );
}
