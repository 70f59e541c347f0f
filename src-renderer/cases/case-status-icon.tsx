import { TriangleAlert } from 'lucide-react';
import type { ReactElement } from 'react';
import { t } from '@shared/language/translate';
import { type CaseSummary, statusLabel } from '@shared/package/package-view';
import { useStatusCaveat } from '../state/status-caveat';
import { canEdit } from '../state/store';
import { StatusIcon } from '../ui/status-icon';

/**
 * Shows a case's status. A warning icon replaces it if the case is altered or unreadable, or if it passed but
 * there is a reason for doubt, such as an outdated signature.
 */
export function CaseStatusIcon({ summary }: { summary: CaseSummary }): ReactElement {
  const caveat = useStatusCaveat(summary.id);
  if (!canEdit(summary))
    return (
      <TriangleAlert
        className="bad"
        role="img"
        aria-label={summary.altered ? t('Altered') : t('Unreadable')}
      />
    );
  if (caveat !== null && summary.status === 'pass')
    return <TriangleAlert className="caution" role="img" aria-label={statusLabel(summary.status)} />;
  return <StatusIcon status={summary.status} named />;
}
