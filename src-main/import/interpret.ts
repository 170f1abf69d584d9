/** From a grid and its layout to a checked table: arrange the rows, type them, convert them, check them. */
import type { Reading } from '../../shared/api/imports.ts';
import type { IsoDate } from '../../shared/core/calendar/day.ts';
import { daysOf } from '../../shared/core/calendar/series.ts';
import { findColumn, pickRows, type Table } from '../../shared/core/table.ts';
import type { TableKind } from '../../shared/schema/tables/kinds.ts';
import type { Mapping } from '../../shared/schema/tables/mapping.ts';
import { checkTable } from './checks/check-table.ts';
import { weekendMonthEnds } from './checks/dates.ts';
import { inOneCurrency } from './checks/sizes.ts';
import { perDollar } from './fx/per-dollar.ts';
import { listQuotes, questionDirection } from './fx/quotes.ts';
import type { Grid } from './grid/grid.ts';
import { matchHeader } from './grid/header.ts';
import { isMapped, type Layout } from './layouts/layout.ts';
import { lengthener } from './layouts/lengthen.ts';
import type { Log } from './log.ts';
import { readingOf } from './reading.ts';
import type { Binding } from './table/bindings.ts';
import { filterRows, otherColumns } from './table/rows.ts';
import { type Typed, typeTable } from './table/type-table.ts';
import { describeContent, describeReading, type Understood } from './understood.ts';

/** What a file is read along with. */
export interface ImportContext {
  readonly isOneOfMany?: boolean;
  /** FX quotes from elsewhere, for the points and crosses that the file cannot convert by itself. */
  readonly rates?: Table | undefined;
}

export interface Interpreted {
  /** The good rows, even where others have errors. */
  readonly table: Table;
  /** The file's row for each of them. */
  readonly rows: readonly number[];
  readonly bindings: readonly Binding[];
  /** The day that a fund's file says that it describes. */
  readonly asOf: IsoDate | null;
  /** Some quotes were left out for want of a rate that another file may have. */
  readonly lacksRates: boolean;
  readonly understood: Understood;
  readonly describe: () => Reading;
}

/** The rows that count, with one for each observation. */
function arrange(source: Grid, layout: Layout, kind: TableKind, mapping: Mapping, log: Log): Grid {
  const rows = filterRows(source, mapping, layout.skipReason ?? null, log);
  if (layout.wide) return lengthener(source, kind, layout.wide, mapping, log)(rows);
  return layout.rearrange?.({ ...source, rows }) ?? { ...source, rows };
}

function convert(
  typed: Typed,
  layout: Layout,
  rates: Table,
  log: Log,
): Typed & Pick<Interpreted, 'lacksRates'> {
  if (!typed.quoting)
    return { ...typed, table: layout.finish?.(typed, log) ?? typed.table, lacksRates: false };
  const quotes = listQuotes(typed, typed.quoting, typed.rejected);
  questionDirection(quotes, typed.quoting, log);
  return { ...typed, ...perDollar(quotes, typed.quoting, rates, log) };
}

/** Only the rows to keep. */
function check(typed: Typed, mapping: Mapping, log: Log): Pick<Typed, 'table' | 'rows'> {
  const { kind, table, rows } = typed;
  const kept = checkTable(typed, mapping, log);
  if ((kind === 'fx' || kind === 'holdings') && !mapping.move_dates)
    log.warnings.push(...weekendMonthEnds(daysOf(table), 'this file'));
  return kept.length < rows.length
    ? { table: pickRows(table, kept), rows: kept.map((i) => rows[i]!) }
    : typed;
}

function checkEmpty(source: Grid, { spec }: Typed, log: Log): void {
  const hasRows = source.rows.length > 0;
  // A price history with no dividend or split has rows and gives none, which is no fault.
  const listsNoAction = spec.key.length === 0 && log.leftOut.length === 0;
  if (log.errors.length > 0 || (spec.mayBeEmpty && (!hasRows || listsNoAction))) return;
  log.errors.push({
    cause: hasRows
      ? 'Every row was left out.'
      : 'The file is empty below its header: it has no rows of data.',
  });
}

/** An optional column that only its vendor knows the meaning of stays under its own header too, as rules may name it so. */
function replacesSource({ spec, header }: Binding, { columns = {} }: Mapping): boolean {
  if (spec.isForReports) return header === spec.label;
  return spec.required === true || isMapped(columns[spec.name]) || matchHeader(spec, [header]).length > 0;
}

function withOtherColumns(typed: Typed, layout: Layout, mapping: Mapping): Table {
  const { table, grid, rows, spec, bindings, conventions, kind, quoting } = typed;
  if (kind === 'prices' || quoting || layout.wide || layout.dropsOtherColumns) return table;
  const replacing = bindings.filter((binding) => replacesSource(binding, mapping));
  const others = otherColumns(grid, rows, spec, replacing, conventions);
  return [...table, ...others.filter(({ name }) => !findColumn(table, name))];
}

export function interpret(
  source: Grid,
  layout: Layout,
  kind: TableKind,
  mapping: Mapping,
  rates: Table,
  log: Log,
): Interpreted {
  let typed = {
    ...typeTable(arrange(source, layout, kind, mapping, log), layout, kind, mapping, log),
    lacksRates: false,
  };
  const reading = describeReading(kind, layout, typed.bindings);
  if (typed.isComplete) {
    typed = convert(typed, layout, rates, log);
    if (typed.rows.length === 0) checkEmpty(source, typed, log);
    else {
      typed = { ...typed, ...check(typed, mapping, log), lacksRates: typed.lacksRates };
      const { table, notes } = inOneCurrency(typed, mapping.size_rates, log);
      typed = { ...typed, table };
      reading.push(...notes);
    }
  }
  const { table, rows, bindings, lacksRates } = typed;
  const asOf = (findColumn(table, 'as_of')?.values[0] ?? null) as IsoDate | null;
  return {
    table: withOtherColumns(typed, layout, mapping),
    rows: rows.map(({ number }) => number),
    bindings,
    asOf,
    lacksRates,
    understood: describeContent(kind, { table }, reading),
    describe: () => readingOf(source, layout, typed, { inWords: reading, asOf }),
  };
}
