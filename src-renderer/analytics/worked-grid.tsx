import { type ReactNode, useState } from 'react';
import { getColumn } from '../../shared/core/table.ts';
import { namesIn } from '../../shared/runs/analysis/composition.ts';
import type { ReportSheet } from '../../shared/schema/report.ts';
import { DataGrid } from '../parts/grid/data-grid.tsx';
import { Workings } from '../parts/workings.tsx';
import { SheetNotes } from './figure-table.tsx';

interface Props {
  readonly sheet: ReportSheet;
  readonly onPick?: ((id: string) => void) | undefined;
}

/** A long table of securities, with the formulas of the chosen row's figures beneath it. */
export function WorkedGrid({ sheet, onPick }: Props): ReactNode {
  const [id, setId] = useState<string | null>(null);
  const ids = getColumn(sheet.columns, 'security_id').values;
  const row = ids.indexOf(id);
  const pick = (picked: number): void => {
    setId(String(ids[picked]));
    onPick?.(String(ids[picked]));
  };
  return (
    <div className="view">
      <DataGrid
        label={sheet.title}
        table={sheet.columns}
        pickedRow={row < 0 ? undefined : row}
        onPickRow={pick}
      />
      <section className="panel row-workings" aria-label="Formulas">
        {row < 0 ? (
          <SheetNotes
            sheet={{ ...sheet, notes: [...(sheet.notes ?? []), 'Choose a row to see its formulas.'] }}
          />
        ) : (
          <div className="padded scrolls" tabIndex={0} role="group" aria-label="Workings of the chosen row">
            <h3>{namesIn(sheet.columns)[row]}</h3>
            <Workings workings={Object.values(sheet.workings ?? {}).flatMap((byRow) => byRow[row] ?? [])} />
          </div>
        )}
      </section>
    </div>
  );
}
