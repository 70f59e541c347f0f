import { type ComponentProps, type ReactElement, useEffect } from 'react';
import { on, request } from '../state/bridge';
import { openDialog } from '../ui/dialog';
import { MarkupDialog } from './markup-dialog';

/** Opens the mark-up editor when the tester asks for it on the capture bar. */
export function listenToMarkupRequests(): void {
  on('mark-up', ({ caseId, item }) => {
    // Do nothing while a dialog is open. If that dialog is a mark-up editor, a second editor would overwrite
    // the annotations that the user has not applied yet.
    if (!document.querySelector('dialog[open]')) openDialog(<MarkupWithoutBar scope={caseId} item={item} />);
  });
}

/**
 * Shows the image mark-up editor. The capture bar is hidden while this window has the focus, because the bar
 * stays on top and would cover the image.
 */
function MarkupWithoutBar(props: ComponentProps<typeof MarkupDialog>): ReactElement {
  useEffect(() => {
    const mounted = new AbortController();
    const update = (): void => request('capture:conceal-bar', !mounted.signal.aborted && document.hasFocus());
    for (const type of ['focus', 'blur']) window.addEventListener(type, update, { signal: mounted.signal });
    update();
    return () => {
      mounted.abort();
      update();
    };
  }, []);
  return <MarkupDialog {...props} />;
}
