import './analytics.css';
import type { CSSProperties, ReactNode } from 'react';
import { isNumeric } from '../../shared/core/formats.ts';
import { range } from '../../shared/core/math/groups.ts';
import { type Column, rowCount, type Table } from '../../shared/core/table.ts';
import { cellText } from '../../shared/runs/analysis/measure-tables.ts';
import { definitionOf } from '../../shared/runs/glossary/glossary.ts';
import type { ReportSheet } from '../../shared/schema/report.ts';
import { GridExport } from '../parts/grid/grid-export.tsx';
import { hinted } from '../parts/hint.ts';
import { WorkedFigure } from '../parts/workings.tsx';

interface Props {
  readonly sheet: ReportSheet;
  /** The names of the columns to leave out, such as keys that only scripts need. */
  readonly hidden?: readonly string[];
  /** It takes only the height that it needs. */
  readonly fits?: boolean;
  readonly styleOf?: (column: Column, row: number) => CSSProperties | undefined;
  /** With these two, a row's heading picks it. */
  readonly pickedRow?: number | undefined;
  readonly onPickRow?: (row: number) => void;
  /** Controls for the toolbar. */
  readonly children?: ReactNode;
}

export const SheetNotes = ({ sheet: { notes = [] } }: { sheet: ReportSheet }): ReactNode =>
  notes.length > 0 && <p className="sheet-notes">{notes.join(' ')}</p>;

function Figure({ sheet, column, row }: { sheet: ReportSheet; column: Column; row: number }): ReactNode {
  const text = cellText(sheet, column, row);
  const workings = sheet.workings?.[column.name]?.[row] ?? [];
  return workings.length > 0 ? <WorkedFigure workings={workings}>{text || '–'}</WorkedFigure> : text;
}

const alignment = ({ format }: Column): string | undefined => (isNumeric(format) ? 'number' : undefined);

function Header({ column, table }: { column: Column; table: Table }): ReactNode {
  const definition = definitionOf(column, table);
  return (
    <th
      scope="col"
      className={alignment(column)}
      tabIndex={definition ? 0 : undefined}
      {...hinted(definition)}
    >
      {column.label}
    </th>
  );
}

/** A short table in which each figure opens its formula. */
export function FigureTable({
  sheet,
  hidden = [],
  fits,
  styleOf,
  pickedRow,
  onPickRow,
  children,
}: Props): ReactNode {
  const [heading, ...columns] = sheet.columns.filter(({ name }) => !hidden.includes(name));
  const rows = range(rowCount(sheet.columns));
  const rowClass = (row: number): string | undefined =>
    row === pickedRow ? 'picked' : sheet.hasTotal && row === rows.length - 1 ? 'sum' : undefined;
  return (
    <section className={`panel figure-table${fits ? ' fits' : ''}`} aria-label={sheet.title}>
      <div className="toolbar">
        <h3>{sheet.title}</h3>
        {children}
        <span>{heading && <GridExport title={sheet.title} shown={() => sheet.columns} />}</span>
      </div>
      {heading && (
        <div className="scrolls" tabIndex={0} role="group" aria-label={`${sheet.title}, rows`}>
          <table>
            <thead>
              <tr>
                {[heading, ...columns].map((column) => (
                  <Header key={column.name} column={column} table={sheet.columns} />
                ))}
              </tr>
            </thead>
            <tbody>
              {rows.map((row) => (
                <tr key={row} className={rowClass(row)}>
                  <th scope="row">
                    {onPickRow ? (
                      <button
                        type="button"
                        className="worked"
                        aria-pressed={row === pickedRow}
                        onClick={() => onPickRow(row)}
                      >
                        {heading.values[row]}
                      </button>
                    ) : (
                      heading.values[row]
                    )}
                  </th>
                  {columns.map((column) => (
                    <td key={column.name} className={alignment(column)} style={styleOf?.(column, row)}>
                      <Figure sheet={sheet} column={column} row={row} />
                    </td>
                  ))}
                </tr>
              ))}
            </tbody>
          </table>
        </div>
      )}
      <SheetNotes sheet={sheet} />
    </section>
  );
}
