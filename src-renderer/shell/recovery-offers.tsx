import { History } from 'lucide-react';
import { type ReactElement, useEffect, useState } from 'react';
import type { UnsavedWork } from '@shared/ipc/window-state';
import { formatTimestamp, localTimestamp } from '@shared/time';
import { plural, quote } from '@shared/wording';
import { call, on, request } from '../bridge';
import { reportError } from '../state/notices';
import { Banner } from '../ui/banner';
import { Button } from '../ui/button';

/** Offers back the work that a crash left unsaved, until it is recovered or discarded. */
export function RecoveryOffers(): ReactElement[] {
  const [works, setWorks] = useState<UnsavedWork[]>([]);
  useEffect(() => {
    const load = (): void => void call('recovery:list').then(setWorks, reportError);
    load();
    return on('leftovers-changed', load);
  }, []);

  return works.map(({ id, title, path, changeCount, modified }) => {
    const actions = (
      <>
        <Button look="primary" onClick={() => request('recovery:recover', id)}>
          Recover
        </Button>
        <Button onClick={() => request('recovery:discard', id)}>Discard…</Button>
      </>
    );
    return (
      <Banner key={id} tone="caution" icon={History} actions={actions}>
        <strong title={path ?? undefined}>
          {quote(title)} has {plural(changeCount, 'unsaved change')}
        </strong>{' '}
        from {formatTimestamp(localTimestamp(new Date(modified)))}, when Exhibit ended unexpectedly.
      </Banner>
    );
  });
}
