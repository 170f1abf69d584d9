import type { ReactNode } from 'react';
import type { Reading } from '../../shared/api/imports.ts';
import { decimal } from '../../shared/core/format.ts';
import { Select } from '../parts/form/select.tsx';
import type { Editing } from './editing.ts';
import { RegionFilter } from './region-filter.tsx';

export function RowFilters({ reading, mapping, onChange }: Editing & { reading: Reading }): ReactNode {
  const { filters = [] } = mapping;
  const valuesOf = (column: string): readonly (readonly [string, number])[] =>
    reading.sources.find(({ header }) => header === column)?.values ?? [];
  const everything = (column: string): string[] => valuesOf(column).map(([value]) => value);
  const setKeep = (column: string, keep: string[] | null): void =>
    onChange({
      ...mapping,
      filters: filters.flatMap((each) => (each.column !== column ? each : keep ? { column, keep } : [])),
    });
  const unfiltered = reading.sources.filter(
    ({ header, values }) => values && !filters.some(({ column }) => column === header),
  );

  return (
    <fieldset className="stack tight">
      <legend>Rows</legend>
      <label className="check">
        <input
          type="checkbox"
          checked={mapping.skip_invalid_rows ?? false}
          onChange={(event) => onChange({ ...mapping, skip_invalid_rows: event.target.checked })}
        />
        Leave out rows with a bad or missing value
      </label>
      {reading.columns.country && <RegionFilter mapping={mapping} onChange={onChange} />}
      {filters.map(({ column, keep }) => (
        <div key={column} role="group" aria-label={`Keep by ${column}`}>
          <div className="row">
            <strong className="ellipsis">Keep by {column}</strong>
            <button type="button" className="link push" onClick={() => setKeep(column, everything(column))}>
              All
            </button>
            <button type="button" className="link" onClick={() => setKeep(column, [])}>
              None
            </button>
            <button type="button" className="link" onClick={() => setKeep(column, null)}>
              Remove
            </button>
          </div>
          <div className="checklist">
            {valuesOf(column).map(([value, rows]) => (
              <label key={value} className="check">
                <input
                  type="checkbox"
                  aria-label={value || 'Empty'}
                  checked={keep.includes(value)}
                  onChange={(event) =>
                    setKeep(
                      column,
                      event.target.checked ? [...keep, value] : keep.filter((each) => each !== value),
                    )
                  }
                />
                <span className="ellipsis">{value || 'Empty'}</span>{' '}
                <span className="muted">{decimal(rows, 0)}</span>
              </label>
            ))}
          </div>
        </div>
      ))}
      <Select
        hideLabel
        label="Filter by a column"
        value=""
        onChange={(column) =>
          onChange({ ...mapping, filters: [...filters, { column, keep: everything(column) }] })
        }
        options={[
          ['', 'Keep only some rows, by…'],
          ...unfiltered.map(({ header }) => [header, header] as const),
        ]}
      />
    </fieldset>
  );
}
