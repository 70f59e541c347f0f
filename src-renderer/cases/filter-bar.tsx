import type { ReactElement } from 'react';
import { FILTERS, useFilter } from './case-filter';
import { SearchField } from './search-field';

export function FilterBar(): ReactElement {
  const filter = useFilter((state) => state.filter);
  return (
    <div className="filter-bar">
      <SearchField />
      <select
        className="input"
        aria-label="Filter"
        data-active={filter !== 'all' || undefined}
        value={filter}
        onChange={(event) => useFilter.setState({ filter: event.target.value as typeof filter })}
      >
        {Object.entries(FILTERS).map(([id, { label }]) => (
          <option key={id} value={id}>
            {label}
          </option>
        ))}
      </select>
    </div>
  );
}
