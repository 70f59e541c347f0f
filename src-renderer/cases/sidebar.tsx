import { LayoutList, Plus } from 'lucide-react';
import type { ReactElement } from 'react';
import { t } from '@shared/language/translate';
import { withShortcut } from '../commands/keyboard';
import { runCommand } from '../commands/registry';
import { showCase } from '../state/navigation';
import { isWritable, useStore } from '../state/store';
import { Button } from '../ui/button';
import { CaseList } from './case-list';
import './cases.css';
import { FilterBar } from './filter-bar';
import { useRunOrder } from './run-order';

export function Sidebar(): ReactElement {
  const isOnSummary = useStore((state) => state.activeId === null);
  const hasCases = useStore((state) => state.cases.length > 0);
  const writable = useStore(isWritable);
  useRunOrder();
  return (
    <nav className="sidebar" aria-label={t('Package')}>
      <button
        type="button"
        className="summary-link"
        aria-current={isOnSummary && 'page'}
        title={withShortcut(t('Summary'), 'summary')}
        onClick={() => void showCase(null)}
      >
        <LayoutList />
        {t('Summary')}
      </button>
      {hasCases && <FilterBar />}
      <CaseList />
      {writable && (
        <div className="sidebar-foot">
          <Button
            icon={Plus}
            className="grow"
            title={withShortcut(t('New case'), 'add-case')}
            onClick={() => runCommand('add-case')}
          >
            {t('New case')}
          </Button>
        </div>
      )}
    </nav>
  );
}
