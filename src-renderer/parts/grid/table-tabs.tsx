import { type ReactNode, useState } from 'react';
import { findColumn, type TitledTable } from '../../../shared/tables/table.ts';
import { Tabs } from '../tabs.tsx';
import { DataGrid } from './data-grid.tsx';

/** Ties the rows of tables to something picked elsewhere on the screen, by a column that identifies it. */
export interface Link {
  readonly column: string;
  readonly value: string | null;
  readonly onPick: (value: string) => void;
}

interface Props {
  readonly tables: readonly TitledTable[];
  readonly links?: readonly Link[];
  /** With these two the caller holds the choice of table. */
  readonly current?: string;
  readonly onChange?: (title: string) => void;
}

/** Several tables in the place of one. */
export function TableTabs({ tables, links = [], current, onChange }: Props): ReactNode {
  const [own, setOwn] = useState<string | null>(null);
  const shown = tables.find(({ title }) => title === (current ?? own)) ?? tables[0];
  if (!shown) return null;

  const link = links.find(({ column }) => findColumn(shown.columns, column));
  const keys = link && findColumn(shown.columns, link.column)?.values;
  const tabs = tables.map(({ title }) => ({ id: title, label: title }));
  return (
    <div className="table-tabs">
      {tables.length > 1 && (
        <Tabs label="Tables" tabs={tabs} current={shown.title} onChange={onChange ?? setOwn} />
      )}
      <DataGrid
        key={shown.title}
        label={shown.title}
        heading={tables.length > 1 ? <span /> : undefined}
        table={shown.columns}
        pickedRow={link?.value ? keys?.indexOf(link.value) : undefined}
        onPickRow={link && ((row) => link.onPick(String(keys?.[row])))}
      />
    </div>
  );
}
