import { errorRecords } from '@shared/error-record';
import { messageOf } from '@shared/errors';
import { onUnhandledError } from '../state/unhandled-errors';
import { StepsPage } from './steps-page';
import '../ui/base.css';
import './overlay.css';
import { type ReactElement, useEffect } from 'react';
import { create } from 'zustand';
import type { OverlayView } from '@shared/ipc/overlay';
import { mount } from '../ui/mount';
import { BarPage } from './bar-page';
import { ConfirmationPage } from './confirmation-page';
import { NotePage } from './note-page';
import { PickerPage } from './picker-page';
import { RecordingPage } from './recording-page';
import { RegionPage } from './region-page';
import { handleStreamRequest } from './screen-stream';
import { handleShareRequest } from './shared-source';
import { measureSource } from './stream';
import { sendToMain } from './send-to-main';

const useView = create<OverlayView | null>(() => null);

/** The root component of every capture overlay window. The main process chooses the page to show. */
function OverlayApp(): ReactElement | null {
  const view = useView();
  useEffect(() => {
    // `ready` tells the main process to show the window. The region and recording pages send `ready`
    // themselves, once their image or stream has loaded.
    if (view && view.page !== 'region' && view.page !== 'recording') void sendToMain({ type: 'ready' });
  }, [view]);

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
    case 'recording':
      return <RecordingPage {...view} />;
    case 'steps':
      return <StepsPage {...view} />;
    default:
      return null;
  }
}

onUnhandledError((error) => {
  // If sending the error to the main process fails, ignore that. It would otherwise call this handler again,
  // forever.
  window.exhibit.invoke('overlay:error', errorRecords(error), messageOf(error)).catch(() => undefined);
});
window.addEventListener('keydown', ({ key, defaultPrevented }) => {
  if (key === 'Escape' && !defaultPrevented) void sendToMain({ type: 'cancel' });
});
window.exhibit.on('overlay', (next) => {
  if (next.page === 'measure') measureSource();
  else if (next.page === 'share') handleShareRequest(next);
  else if (next.page === 'stream') handleStreamRequest(next.request);
  else useView.setState(next, true);
});
mount(() => <OverlayApp />);
void window.exhibit.invoke('overlay:listening');
