import { Check, CircleAlert, Info, Timer } from 'lucide-react';
import { type ReactElement, useEffect, useState } from 'react';
import type { Confirmation } from '@shared/ipc/overlay';
import type { PageProps } from './send-to-main';

const ICONS = {
  done: <Check className="good" />,
  neutral: <Info className="neutral" />,
  waiting: <Timer className="neutral" />,
  failed: <CircleAlert className="bad" />,
};

export function ConfirmationPage({ message, tone }: PageProps<'confirmation'>): ReactElement {
  return (
    <main className="overlay row confirmation">
      {ICONS[tone]}
      <h1 className={tone === 'failed' ? 'breakable' : 'clipped'} aria-live="polite">
        {message}
      </h1>
    </main>
  );
}

/** Shows a confirmation inside the bar, on a desktop where it cannot have a window of its own. */
export function useBarConfirmation(): ReactElement | null {
  const [confirmation, setConfirmation] = useState<Confirmation | null>(null);
  useEffect(() => window.exhibit.on('confirmation', setConfirmation), []);
  return (
    confirmation && (
      <div className="row bar-line">
        {ICONS[confirmation.tone]}
        <h2 className="breakable" aria-live="polite">
          {confirmation.message}
        </h2>
      </div>
    )
  );
}
