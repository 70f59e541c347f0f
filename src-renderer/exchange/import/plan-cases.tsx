import { ChevronLeft, ChevronRight } from 'lucide-react';
import { type ReactElement, useRef, useState } from 'react';
import { t } from '@shared/language/translate';
import type { PreviewRow } from '@shared/package/import-preview';
import type { CaseChange, RevisionPreview } from '@shared/package/revision';
import { formatCount } from '@shared/text/wording';
import { IconButton } from '../../ui/button';
import { Choice } from '../../ui/field';
import { PlanCase } from './plan-case';
import type { RowSelection } from './use-row-selection';

const PAGE_SIZE = 50;
/** An update lists first what needs the closest look. */
const CHANGE_ORDER: CaseChange[] = ['locked', 'changed', 'new', 'unchanged'];

interface CasesProps {
  rows: readonly PreviewRow[];
  revision: RevisionPreview | undefined;
  selection: RowSelection;
}

/** Lists a plan's cases a page at a time. */
export function PlanCases({ rows, revision, selection }: CasesProps): ReactElement {
  const { query, setQuery, matching, chosen, isTicked, tick } = selection;
  const list = useRef<HTMLDivElement>(null);
  const [wantedPage, setPage] = useState(0);
  const lastPage = Math.max(0, Math.ceil(matching.length / PAGE_SIZE) - 1);
  const page = Math.min(wantedPage, lastPage);
  const turnTo = (next: number): void => {
    setPage(next < 0 ? lastPage : next > lastPage ? 0 : next);
    if (list.current) list.current.scrollTop = 0;
  };
  const ordered = revision
    ? CHANGE_ORDER.flatMap((change) => matching.filter((index) => revision.cases[index]?.change === change))
    : matching;
  const shown = ordered.slice(page * PAGE_SIZE, (page + 1) * PAGE_SIZE);
  const stepCount = matching.reduce((sum, index) => sum + (rows[index]?.stepCount ?? 0), 0);

  return (
    <>
      <div className="row wrap">
        <Choice
          data-autofocus
          checked={chosen.length === matching.length}
          onChange={(isOn) => tick(matching, isOn)}
        >
          <strong>{t('All {count}', { count: formatCount(matching.length) })}</strong>
        </Choice>
        <span className="hint grow">
          {t('{count, plural, one {# step} other {# steps}}', { count: stepCount })}
        </span>
        <input
          className="input plan-filter"
          dir="auto"
          spellCheck={false}
          aria-label={t('Filter by title')}
          placeholder={t('Filter by title')}
          value={query}
          onChange={({ target }) => (setQuery(target.value), turnTo(0))}
          // Enter would otherwise import the filtered cases.
          onKeyDown={(event) => event.key === 'Enter' && event.preventDefault()}
        />
        {lastPage > 0 && (
          <span className="row">
            <IconButton icon={ChevronLeft} label={t('Previous page')} onClick={() => turnTo(page - 1)} />
            <span className="hint" role="status">
              {t('Page {page} of {count}', { page: page + 1, count: lastPage + 1 })}
            </span>
            <IconButton icon={ChevronRight} label={t('Next page')} onClick={() => turnTo(page + 1)} />
          </span>
        )}
      </div>
      <div ref={list} className="plan-cases" role="group" aria-label={t('What to import')} tabIndex={0}>
        {shown.map((index) => {
          const row = rows[index];
          return (
            row && (
              <PlanCase
                key={index}
                row={row}
                revision={revision?.cases[index]}
                isTicked={isTicked(index)}
                tick={(isOn) => tick([index], isOn)}
              />
            )
          );
        })}
      </div>
    </>
  );
}
