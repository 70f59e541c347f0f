import { TriangleAlert } from 'lucide-react';
import type { ReactElement } from 'react';
import type { CaseSummary } from '@shared/package-view';
import { canEdit } from '../state/store';
import { StatusIcon } from '../ui/status-icon';

/** A case that was altered shows that, and not the status it claims. */
export function CaseStatusIcon({ summary }: { summary: CaseSummary }): ReactElement {
  if (canEdit(summary)) return <StatusIcon status={summary.status} named />;
  return <TriangleAlert className="bad" role="img" aria-label={summary.altered ? 'Altered' : 'Unreadable'} />;
}
