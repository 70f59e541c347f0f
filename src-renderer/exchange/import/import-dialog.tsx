import { type ReactElement, useCallback, useState } from 'react';
import type { PreviewRequest } from '@shared/ipc/import-requests';
import type { ImportPreview } from '@shared/package/import-preview';
import { call } from '../../state/bridge';
import { useLoaded } from '../../ui/use-loaded';
import './import.css';
import { PlanDialog } from './plan-dialog';
import { ResultsDialog } from './results-dialog';

/** Shows what an import would add. A test plan gets the whole window, and anything else a small dialog. */
export function ImportDialog(offer: { name: string; mayAttach: boolean }): ReactElement {
  const [request, setRequest] = useState<PreviewRequest>({ keepCredentials: false, skipUnreadable: false });
  const loaded = useLoaded(useCallback(() => call('import:preview', request), [request]));
  // Keep showing a plan while its next preview loads or after that fails, so that a choice can be taken back.
  const [last, setLast] = useState<ImportPreview>();
  if (loaded.value && loaded.value !== last) setLast(loaded.value);

  const change = (changed: PreviewRequest): void => setRequest({ ...request, ...changed });
  const props = { ...offer, request, change, loaded };
  if (last?.table) return <PlanDialog {...props} preview={last} table={last.table} />;
  return <ResultsDialog key={last ? 'ready' : 'reading'} {...props} />;
}
