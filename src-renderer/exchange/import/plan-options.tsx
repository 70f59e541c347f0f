// The controls that decide how a plan is read.
import type { ReactElement } from 'react';
import { type Message, msg } from '@shared/language/message';
import { say, t } from '@shared/language/translate';
import { COLUMN_ROLES, type ColumnRole, type PlanTable } from '@shared/package/exchange';
import { type CaseStatus, RESULTS, STATUSES, statusLabel } from '@shared/package/package-view';
import type { PlanChoices } from '@shared/package/plan-choices';
import { formatCount } from '@shared/text/wording';
import { Banner } from '../../ui/banner';
import { Choice } from '../../ui/field';

const ROLE_NAMES: Record<ColumnRole, Message> = {
  id: msg('Id'),
  tester: msg('Tester'),
  title: msg('Title'),
  status: msg('Status'),
  date: msg('Date'),
  action: msg('Step'),
  data: msg('Test data'),
  expected: msg('Expected'),
  actual: msg('Actual'),
  field: msg('Field'),
};

/** A column with more different texts than this is hardly one of statuses. */
const MAX_STATUS_WORDS = 50;

interface OptionProps {
  table: PlanTable;
  choices: PlanChoices;
  choose: (changed: Partial<PlanChoices>) => void;
}

export function ColumnRoles({ table, choices, choose }: OptionProps): ReactElement {
  const assign = (role: ColumnRole, header: string): void => {
    const others = choices.columns.filter(
      ([was, other]) => other !== header && (was !== role || role === 'field'),
    );
    choose({ columns: [...others, [role, header]] });
  };
  return (
    <section>
      <h3>{t('Columns')}</h3>
      {table.columns.map(({ name, role: detected }, column) => {
        const role = choices.columns.find(([, header]) => header === name)?.[0] ?? detected;
        const samples = [...new Set(table.rows.map((cells) => cells[column]).filter(Boolean))].slice(0, 3);
        return (
          <div key={name} className="plan-option">
            <bdi title={name}>{name}</bdi>
            <select
              className="input"
              aria-label={t('Role of {name}', { name })}
              data-active={role !== 'field' || undefined}
              value={role}
              onChange={({ target }) => assign(target.value as ColumnRole, name)}
            >
              {COLUMN_ROLES.map((each) => (
                <option key={each} value={each}>
                  {say(ROLE_NAMES[each])}
                </option>
              ))}
            </select>
            <bdi className="hint" title={samples.join('\n')}>
              {samples.join(' · ')}
            </bdi>
          </div>
        );
      })}
    </section>
  );
}

export function StatusWords({
  table: { statusWords = [] },
  choices,
  choose,
}: OptionProps): ReactElement | null {
  if (statusWords.length === 0) return null;
  const chosen = new Map<string, CaseStatus>(choices.statusWords);
  const assign = (word: string, value: string): void =>
    choose({ statusWords: [...new Map(chosen).set(word, RESULTS.find((each) => each === value) ?? null)] });
  return (
    <section>
      <h3>{t('Status words')}</h3>
      {statusWords.slice(0, MAX_STATUS_WORDS).map(({ word, count, status, isKnown }) => {
        const isOpen = !isKnown && !chosen.has(word);
        const result = chosen.has(word) ? chosen.get(word) : status;
        return (
          <div key={word} className="plan-option">
            <span title={word}>
              <bdi>{word}</bdi> <span className="hint">× {formatCount(count)}</span>
            </span>
            <select
              className="input"
              aria-label={t('Result for {word}', { word })}
              data-open={isOpen || undefined}
              value={isOpen ? '' : (result ?? 'none')}
              onChange={({ target }) => assign(word, target.value)}
            >
              {isOpen && <option value="">{t('Choose…')}</option>}
              {STATUSES.map((each) => (
                <option key={each} value={each ?? 'none'}>
                  {statusLabel(each)}
                </option>
              ))}
            </select>
          </div>
        );
      })}
      {statusWords.length > MAX_STATUS_WORDS && (
        <p className="hint">
          {t('And {count, number} more.', { count: statusWords.length - MAX_STATUS_WORDS })}
        </p>
      )}
    </section>
  );
}

export function StepsChoice({ table, choices, choose }: OptionProps): ReactElement | null {
  if (!table.columns.some(({ role }) => role === 'action')) return null;
  return (
    <Choice checked={choices.steps} onChange={(steps) => choose({ steps })}>
      {t('Make steps of numbered cells')}
    </Choice>
  );
}

export function DateOrderChoice({
  choices,
  choose,
  question,
}: OptionProps & { question?: string }): ReactElement {
  const { dateOrder } = choices;
  return (
    <Banner tone={question ? 'caution' : 'neutral'}>
      {question && <p>{question}</p>}
      <div className="row wrap" role="radiogroup" aria-label={t('Order of dates')}>
        <Choice group="order" checked={dateOrder === 'dmy'} onChange={() => choose({ dateOrder: 'dmy' })}>
          {t('Day first: 03/04 is 3 April')}
        </Choice>
        <Choice group="order" checked={dateOrder === 'mdy'} onChange={() => choose({ dateOrder: 'mdy' })}>
          {t('Month first: 03/04 is 4 March')}
        </Choice>
      </div>
    </Banner>
  );
}

interface SheetProps {
  sheets: readonly string[];
  sheet: string | undefined;
  choose: (sheet: string | undefined) => void;
}

export function SheetChoice({ sheets, sheet = '', choose }: SheetProps): ReactElement | null {
  if (sheets.length < 2) return null;
  return (
    <select
      className="input"
      aria-label={t('Sheet')}
      value={sheet}
      onChange={({ target }) => choose(target.value || undefined)}
    >
      <option value="">{t('All sheets with a plan')}</option>
      {sheets.map((each) => (
        <option key={each} value={each}>
          {each}
        </option>
      ))}
    </select>
  );
}
