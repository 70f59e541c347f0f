import '../ui/base.css';
import './overlay.css';
import { type ReactElement, useEffect, useState } from 'react';
import type { OverlayView } from '@shared/ipc/overlay';
import { mount } from '../ui/mount';
import { BarPage } from './bar-page';
import { ConfirmationPage } from './confirmation-page';
import { NotePage } from './note-page';
import { PickerPage } from './picker-page';
import { RegionPage } from './region-page';
import { runStreamTask } from './stream';
import { tell } from './tell';

/** The page of the small windows that capture opens; main says which one it is. */
function OverlayApp(): ReactElement | null {
  const [view, setView] = useState<OverlayView>();
  useEffect(() => {
    const unsubscribe = window.exhibit.on('overlay', (next) =>
      next.page === 'stream' ? runStreamTask(next.task) : setView(next),
    );
    void window.exhibit.invoke('overlay:listening');
    return unsubscribe;
  }, []);
  const page = view?.page;
  useEffect(() => {
    // The region page waits for its picture.
    if (page && page !== 'region') void tell({ type: 'ready' });
  }, [page]);

  switch (view?.page) {
    case 'confirmation':
      return <ConfirmationPage {...view} />;
    case 'bar':
      return <BarPage {...view} />;
    case 'region':
      return <RegionPage {...view} />;
    case 'picker':
      return <PickerPage {...view} />;
    case 'note':
      return <NotePage {...view} />;
    default:
      return null;
  }
}

window.addEventListener('keydown', ({ key, defaultPrevented, isComposing }) => {
  if (key === 'Escape' && !defaultPrevented && !isComposing) void tell({ type: 'cancel' });
});
mount(<OverlayApp />);
