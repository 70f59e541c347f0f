import { Check, CircleAlert } from 'lucide-react';
import type { ReactElement } from 'react';
import type { PageProps } from './tell';

export function ConfirmationPage({ message, isFailure }: PageProps<'confirmation'>): ReactElement {
  return (
    <main className="overlay row confirmation">
      {isFailure ? <CircleAlert className="bad" /> : <Check className="good" />}
      <h1 className={isFailure ? 'breakable' : 'clipped'} aria-live="polite">
        {message}
      </h1>
    </main>
  );
}
