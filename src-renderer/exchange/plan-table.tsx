import type { ReactElement } from 'react';
import { type Message, msg } from '@shared/language/message';
import { say, t } from '@shared/language/translate';
import { COLUMN_ROLES, type ColumnChoice, type ColumnRole, type PlanTable } from '@shared/package/exchange';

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

/**
 * Shows the first rows of a test plan spreadsheet. Above each column, the user selects what it is imported as
 * (its role).
 */
export function PlanTableView({
  table,
  choose,
}: {
  table: PlanTable;
  choose: (choice: ColumnChoice) => void;
}): ReactElement {
  return (
    <div className="plan-table" role="group" aria-label={t('The plan’s columns')} tabIndex={0}>
      <table>
        <thead>
          <tr>
            {table.columns.map(({ name, role }) => (
              <th key={name} scope="col">
                <select
                  className="input"
                  aria-label={t('Role of {name}', { name })}
                  data-active={role !== 'field' || undefined}
                  value={role}
                  onChange={(event) => choose([event.target.value as ColumnRole, name])}
                >
                  {COLUMN_ROLES.map((each) => (
                    <option key={each} value={each}>
                      {say(ROLE_NAMES[each])}
                    </option>
                  ))}
                </select>
                <bdi title={name}>{name}</bdi>
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {table.rows.map((cells, row) => (
            <tr key={row}>
              {cells.map((cell, column) => (
                <td key={column} title={cell}>
                  <bdi>{cell}</bdi>
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
