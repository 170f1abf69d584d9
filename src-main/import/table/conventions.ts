import type { Mapping } from '../../../shared/schema/tables/mapping.ts';
import type { Grid, GridRow } from '../grid/grid.ts';
import type { Log } from '../log.ts';
import { type Cells, quote } from '../source.ts';
import type { Conventions } from '../values/cell.ts';
import { weighDateOrders } from '../values/dates.ts';
import { weighDecimalMarks } from '../values/numbers.ts';
import { type Binding, headerAt } from './bindings.ts';

function hasComma(cells: Cells): boolean {
  for (let i = 0; i < cells.length; i++) if (String(cells.at(i)).includes(',')) return true;
  return false;
}

/** Settles the decimal mark and the order of day and month from the file, or asks. It never guesses. */
export function settleConventions(
  grid: Grid,
  rows: readonly GridRow[],
  bindings: readonly Binding[],
  mapping: Pick<Mapping, 'decimal' | 'date_order' | 'move_dates'>,
  log: Log,
  assumed: Partial<Conventions> = {},
): Conventions {
  const cellsOf = (
    type: string,
  ): { cells: Cells; ask: (at: number, question: string, option: string) => void } => {
    const typed = bindings.filter(
      ({ spec, mapping }) => spec.type === type && mapping.constant === undefined,
    );
    // The first few hundred usually settle it, so they are not gathered into a list.
    const cells: Cells = {
      length: typed.length * rows.length,
      at: (at) => typed[Math.floor(at / rows.length)]!.cellOf(rows[at % rows.length]!),
    };
    return {
      cells,
      ask: (at, question, option) =>
        log.errors.push({
          row: rows[at % rows.length]!.number,
          column: headerAt(typed[Math.floor(at / rows.length)]!, rows[at % rows.length]!),
          cause: `${quote(cells.at(at)!)} is ambiguous: ${question}`,
          option,
        }),
    };
  };

  let decimal = mapping.decimal;
  if (!decimal) {
    const { cells, ask } = cellsOf('number');
    const { mark, ambiguous } = weighDecimalMarks(cells);
    decimal = mark ?? assumed.decimal ?? 'point';
    // Where commas separate the cells, 1.234 can be trusted to have a decimal point.
    const isTrusted = (): boolean => grid.delimiter === ',' && !hasComma(cells);
    if (!mark && !assumed.decimal && ambiguous !== null && !isTrusted()) {
      ask(ambiguous, 'does this file use a decimal point or a decimal comma?', '--decimal point|comma');
    }
  }

  let dateOrder = mapping.date_order;
  if (!dateOrder) {
    const { cells, ask } = cellsOf('date');
    const { order, ambiguous } = weighDateOrders(cells);
    dateOrder = order ?? assumed.dateOrder ?? 'dmy';
    if (!order && !assumed.dateOrder && ambiguous !== null)
      ask(ambiguous, 'does the day or the month come first?', '--date-order dmy|mdy');
  }
  return { decimal, dateOrder, moveDates: mapping.move_dates };
}
