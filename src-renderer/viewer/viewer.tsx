import { FolderOpen, List, Printer, Download, MessagesSquare } from 'lucide-react';
import { type ReactElement, useEffect, useState } from 'react';
import { t } from '@shared/language/translate';
import { DropZone } from '../shell/drop-zone';
import { request } from '../state/bridge';
import { useStore } from '../state/store';
import { Button } from '../ui/button';
import '../shell/shell.css';
import { Panes } from '../shell/panes';
import './viewer.css';
import { Toasts } from '../shell/toasts';
import { usePrinting } from '../state/printing';
import { useReview, toggleReviewPanel } from '../state/review-state';
import { BarButton } from '../ui/button';
import { DialogHost } from '../ui/dialog';
import { VerdictChip } from '../verdict/verdict-chip';
import { PackageInput } from './package-input';
import { PrintedPackage } from './printed-package';
import { printListed } from './printing';
import { ViewerStart } from './viewer-start';

/** The root component of the browser viewer, a read-only version of the desktop window. */
export function Viewer(): ReactElement {
  const screen = useStore((state) => state.screen);
  const token = useStore((state) => state.token);
  const title = useStore((state) => state.head.title);
  const printedCases = usePrinting((state) => state.cases);
  useEffect(
    () => void (document.title = title ? t('{title} – Exhibit viewer', { title }) : t('Exhibit viewer')),
    [title],
  );
  return (
    <>
      {screen !== 'evp' ? (
        <ViewerStart />
      ) : printedCases ? (
        <PrintedPackage cases={printedCases} />
      ) : (
        <ViewedPackage key={token} />
      )}
      <DropZone />
      <DialogHost />
      <Toasts />
    </>
  );
}

function ViewedPackage(): ReactElement {
  const title = useStore((state) => state.head.title);
  const isReviewOpen = useReview((state) => state.isPanelOpen);
  /**
   * On a phone, the case list is shown only when the user asks for it. The selection at that moment is stored
   * in `selectionWhenListed`, so the list is hidden again as soon as the selection changes.
   */
  const selection = useStore((state) => state.selectedIds);
  const [selectionWhenListed, setSelectionWhenListed] = useState<typeof selection | null>(null);
  const showsList = selectionWhenListed === selection;
  return (
    <div className="shell viewer" data-shows={showsList ? 'list' : 'page'}>
      <header className="top-bar">
        <Button
          icon={List}
          className="on-phone"
          aria-pressed={showsList}
          onClick={() => setSelectionWhenListed(showsList ? null : selection)}
        >
          {t('Cases')}
        </Button>
        <bdi className="top-title clipped">{title}</bdi>
        <VerdictChip />
        <span className="grow" />
        <BarButton
          icon={MessagesSquare}
          label={t('Comments')}
          aria-pressed={isReviewOpen}
          onClick={toggleReviewPanel}
        />
        <BarButton
          icon={Printer}
          label={t('Print')}
          title={t('Print the summary and the listed cases')}
          onClick={printListed}
        />
        <BarButton
          icon={Download}
          label={t('Save the package')}
          title={t('As an .evp file, exactly as it was sent')}
          onClick={() => request('file:save-as')}
        />
        <PackageInput label={t('Open another')} icon={FolderOpen} look="quiet" />
      </header>
      <Panes />
    </div>
  );
}
