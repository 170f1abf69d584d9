import { type ReactNode, useState } from 'react';
import { findColumn, type TitledTable } from '../../../shared/core/table.ts';
import { Tabs } from '../tabs.tsx';
import { DataGrid } from './data-grid.tsx';

/** Ties the rows of tables to something picked elsewhere on the screen, by a column that identifies it. */
export interface Link {
  readonly column: string;
  readonly value: string | null;
  readonly onPick: (value: string) => void;
}

export interface GridTable extends TitledTable {
  /** The names of the columns by which it opens sorted, largest first. */
  readonly sortedBy?: readonly string[];
}

interface Props {
  readonly tables: readonly GridTable[];
  readonly links?: readonly Link[];
  /** With these two the caller holds the choice of table, by its id. */
  readonly current?: string;
  readonly onChange?: (id: string) => void;
}

/** Several tables in the place of one. */
export function TableTabs({ tables, links = [], current, onChange }: Props): ReactNode {
  const [own, setOwn] = useState<string | null>(null);
  const known = tables.map((table, place) => ({ ...table, id: table.id ?? String(place) }));
  const shown = known.find(({ id }) => id === (current ?? own)) ?? known[0];
  if (!shown) return null;

  const link = links.find(({ column }) => findColumn(shown.columns, column));
  const keys = link && findColumn(shown.columns, link.column)?.values;
  const tabs = known.map(({ id, title }) => ({ id, label: title }));
  return (
    <div className="table-tabs">
      {tables.length > 1 && (
        <Tabs label="Tables" tabs={tabs} current={shown.id} onChange={onChange ?? setOwn} />
      )}
      <DataGrid
        key={shown.id}
        label={shown.title}
        heading={tables.length > 1 ? <span /> : undefined}
        table={shown.columns}
        sortedBy={shown.sortedBy}
        pickedRow={link?.value ? keys?.indexOf(link.value) : undefined}
        onPickRow={link && ((row) => link.onPick(String(keys?.[row])))}
      />
    </div>
  );
}
