import { Send } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import { say, t } from '@shared/language/translate';
import { EXPORT_FILE_TYPES, EXPORT_FORMATS, type ExportFormat } from '@shared/package/exchange';
import { OutdatedSeals } from '../review/outdated-seals';
import { useAcceptance } from '../review/use-acceptance';
import { useSigningKey } from '../review/use-signing-key';
import { call } from '../state/bridge';
import { useStore } from '../state/store';
import { Banner } from '../ui/banner';
import { Button } from '../ui/button';
import { Dialog, openDialog, useCloseDialog } from '../ui/dialog';
import { Choice, TextField } from '../ui/field';
import { useReportOptions } from './report-options';
import { useTeamFile } from './team-file';
import './exchange.css';
import { SendDialog } from './send-dialog';

export function ExportDialog(): ReactElement {
  const { head, cases, selectedIds } = useStore.getState();
  const close = useCloseDialog();
  const [format, setFormat] = useState<ExportFormat>('html');
  const [isSelection, setSelection] = useState(selectedIds.size > 1);
  const [stream, setStream] = useState(head.title);
  const [scope, setScope] = useState('SC-001');
  const signing = useSigningKey('openpgp');
  const isBundle = format === 'bundle';
  const acceptance = useAcceptance(t('The export will say that it was made from an altered package.'));
  const { hasOwnDigests = false, isReport, layout } = EXPORT_FILE_TYPES[format];
  const team = useTeamFile(format);
  const report = useReportOptions(layout && team.hasFile ? 'template' : layout);
  const run = async (): Promise<boolean> =>
    call('export:run', {
      format,
      ...team.options,
      stream,
      choices: isReport && report.choices,
      scope,
      acceptAltered: acceptance.acceptAltered,
      caseIds: isSelection ? [...selectedIds] : undefined,
      key: isBundle ? await signing.obtain() : undefined,
    });

  return (
    <Dialog
      title={t('Export')}
      size="wide"
      action={{
        label: t('Export…'),
        run,
        disabled: !team.isReady || (isBundle && !signing.isReady) || (hasOwnDigests && !acceptance.isReady),
      }}
    >
      <Banner
        tone="neutral"
        icon={Send}
        actions={
          <Button onClick={() => (close(), openDialog(<SendDialog />))}>{t('Send to a customer…')}</Button>
        }
      >
        {t('A report proves nothing by itself. A customer can verify the package in a browser.')}
      </Banner>
      <div className="export-formats" role="radiogroup" aria-label={t('Format')}>
        {EXPORT_FORMATS.filter((name) => name !== 'viewer').map((name) => (
          <Choice
            key={name}
            group="format"
            checked={name === format}
            onChange={() => setFormat(name)}
            hint={say(EXPORT_FILE_TYPES[name].hint)}
          >
            {say(EXPORT_FILE_TYPES[name].name)}
          </Choice>
        ))}
      </div>
      {team.fields}
      {isReport && report.fields}
      {selectedIds.size > 0 && (
        <Choice checked={isSelection} onChange={setSelection}>
          {t('Only the {size} selected of {count, plural, one {# case} other {# cases}}', {
            size: selectedIds.size,
            count: cases.length,
          })}
        </Choice>
      )}
      {format === 'epack' && (
        <TextField
          label={t('Stream')}
          value={stream}
          onChange={setStream}
          required
          hint={t('The name under which the recipient files this series of packs.')}
        />
      )}
      {isBundle && (
        <TextField
          label={t('Scope')}
          value={scope}
          onChange={setScope}
          required
          pattern="SC-[A-Za-z0-9\-]+"
          hint={t('SC- and then letters, digits or dashes.')}
        />
      )}
      {isBundle && signing.fields}
      {hasOwnDigests && acceptance.fields}
      {!hasOwnDigests && acceptance.fields && (
        <Banner tone="caution">{t('The package fails verification, and the export will say so.')}</Banner>
      )}
      {!acceptance.fields && <OutdatedSeals />}
    </Dialog>
  );
}
