import { type ReactNode, useState } from 'react';
import type { Reading } from '../../shared/api/imports.ts';
import { decimal } from '../../shared/core/format.ts';
import { isFraction } from '../../shared/core/formats.ts';
import { type TableKind, tableSpec } from '../../shared/schema/tables/kinds.ts';
import { Select } from '../parts/form/select.tsx';
import { UNITS } from './column-mappings.tsx';
import type { Editing } from './editing.ts';

const MOST_SHOWN = 60;

/** For a file with a column per series: whose each column is, and what it holds. */
export function SeriesMappings({
  kind,
  reading,
  mapping,
  onChange,
}: Editing & { kind: TableKind; reading: Reading }): ReactNode {
  const [search, setSearch] = useState('');
  const [, owner, ...figures] = tableSpec(kind).columns;
  const main = figures[0]!;
  const all = reading.series ?? [];
  const found = all.filter(({ header }) => header.toLowerCase().includes(search.toLowerCase()));
  const own = new Map(Object.entries(mapping.series ?? {}));
  const amend = (header: string, change: { key: string | null } | { column: string }): void =>
    onChange({ ...mapping, series: { ...mapping.series, [header]: { ...own.get(header), ...change } } });

  return (
    <fieldset>
      <legend>Series</legend>
      {isFraction(main.format) && (
        <Select
          label={`Unit of ${main.label}`}
          value={mapping.columns?.[main.name]?.unit ?? reading.columns[main.name]?.unit ?? 'fraction'}
          onChange={(unit) =>
            onChange({ ...mapping, columns: { ...mapping.columns, [main.name]: { unit } } })
          }
          options={UNITS}
        />
      )}
      {all.length > MOST_SHOWN && (
        <input
          type="search"
          aria-label="Find a series"
          placeholder={`Find among ${decimal(all.length, 0)} series`}
          value={search}
          onChange={(event) => setSearch(event.target.value)}
        />
      )}
      {found.slice(0, MOST_SHOWN).map(({ header, key, column }) => {
        const { key: shown = key, column: feeds = column } = own.get(header) ?? {};
        return (
          <div key={header} className="mapping-row series">
            <span className="ellipsis" title={header}>
              {header}
            </span>
            <input
              aria-label={`${owner!.label} of ${header}`}
              placeholder="Left out"
              value={shown ?? ''}
              onChange={(event) => amend(header, { key: event.target.value || null })}
            />
            {figures.length > 1 && (
              <Select
                hideLabel
                label={`Figure in ${header}`}
                value={feeds}
                onChange={(to) => amend(header, { column: to })}
                options={figures.map(({ name, label }) => [name, label])}
              />
            )}
          </div>
        );
      })}
    </fieldset>
  );
}
