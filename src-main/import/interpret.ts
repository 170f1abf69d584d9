/** From a grid of raw cells to a checked table. */
import type { Reading, SourceColumn } from '../../shared/api/imports.ts';
import { pickRows, type Table } from '../../shared/core/table.ts';
import { type TableKind, tableSpec } from '../../shared/schema/tables/kinds.ts';
import type { ColumnMapping, FxMapping, Mapping } from '../../shared/schema/tables/mapping.ts';
import { checkTable } from './checks/check-table.ts';
import { perDollar } from './fx/per-dollar.ts';
import { listQuotes, questionDirection } from './fx/quotes.ts';
import { asQuoted, quotingOf } from './fx/quoting.ts';
import type { Grid } from './grid/grid.ts';
import { holdingsLayout } from './layouts/fund-holdings.ts';
import { lengthener } from './layouts/lengthen.ts';
import { evidentColumns, stemOf } from './layouts/long.ts';
import { findSeries } from './layouts/wide.ts';
import { emptyLog, type Log } from './log.ts';
import { signatureOf } from './recognise.ts';
import type { SourceFile } from './source.ts';
import { bindColumns, type Binding } from './table/bindings.ts';
import { settleConventions } from './table/conventions.ts';
import { filterRows, otherColumns, readRows } from './table/rows.ts';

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
  readonly signature: string;
  /** The figures were rearranged or converted, and not only parsed. */
  readonly isConverted: boolean;
  readonly lacksRates: boolean;
  readonly describe: () => Reading;
}

type Columns = Record<string, ColumnMapping>;

function overlay(defaults: Columns, own: Columns, file: SourceFile, isWide: boolean): Columns {
  const chosen = { ...defaults };
  for (const [name, mapping] of Object.entries(own)) {
    const { unit, values } = mapping;
    chosen[name] = {
      ...chosen[name],
      ...(isWide ? { ...(unit && { unit }), ...(values && { values }) } : mapping),
    };
  }
  for (const [name, mapping] of Object.entries(chosen))
    if (mapping.file_name) chosen[name] = { ...mapping, constant: stemOf(file) };
  return chosen;
}

/** A forward cannot be negative, and a column that often is must be in points. */
function questionPoints({ rows }: Grid, bindings: readonly Binding[], log: Log): void {
  for (const { spec, header, cellOf } of bindings.filter(({ spec }) => spec.name.startsWith('forward'))) {
    const negative = rows.filter((row) => /^[-−(]\s*[\d.,]*[1-9]/.test(String(cellOf(row))));
    if (negative.length > 1 && spec.sign) {
      const cause = 'Several forwards are negative. Are they points rather than outrights?';
      log.errors.push({ column: header, cause, option: '--fx-forwards points' });
    }
  }
}

export function interpret(
  source: Grid,
  file: SourceFile,
  kind: TableKind,
  mapping: Mapping,
  { isOneOfMany = false, rates = [] }: ImportContext,
  log: Log,
): Interpreted {
  const holdings = holdingsLayout(source, kind);
  const wide = findSeries(source, kind, mapping);
  const filtered = { ...source, rows: filterRows(source, mapping, holdings, log) };
  const grid = wide ? lengthener(source, kind, wide, mapping, log)(filtered.rows) : filtered;
  const defaults =
    wide?.columns ?? holdings?.columns ?? evidentColumns(source, kind, mapping, file, isOneOfMany, log);
  const chosen = overlay(defaults, mapping.columns ?? {}, file, wide !== null);

  let spec = tableSpec(kind);
  let quoting: FxMapping | null = null;
  if (kind === 'fx') {
    const trial = bindColumns(grid, spec, chosen, emptyLog());
    quoting = quotingOf(grid.rows, trial, { ...wide?.fx, ...mapping.fx }, wide !== null);
    if (quoting) spec = asQuoted(spec, quoting);
  }
  const bindings = bindColumns(grid, spec, chosen, log);
  const isComplete = spec.columns.every(
    (each) => !each.required || bindings.some(({ spec }) => spec === each),
  );
  if (kind === 'fx' && !mapping.fx?.forwards) questionPoints(grid, bindings, log);
  const conventions = settleConventions(grid, grid.rows, bindings, mapping, log);
  const rejected = mapping.skip_invalid_rows ? log.leftOut : log.errors;
  const read = readRows(grid.rows, bindings, conventions, rejected);

  let { table, rows } = read;
  let lacksRates = false;
  if (isComplete) {
    table = holdings?.finish(table, rows, log) ?? table;
    if (quoting) {
      const quotes = listQuotes(read, bindings, quoting, rejected);
      questionDirection(quotes, quoting, log);
      ({ table, rows, lacksRates } = perDollar(quotes, quoting, rates, log));
    }
    if (rows.length > 0) {
      const all = rows;
      const kept = checkTable({ kind, table, rows, bindings }, mapping, log);
      if (kept.length < all.length) [table, rows] = [pickRows(table, kept), kept.map((i) => all[i]!)];
    } else if (log.errors.length === 0 && !(spec.mayBeEmpty && source.rows.length === 0)) {
      const cause =
        source.rows.length > 0
          ? 'Every row was left out.'
          : 'The file is empty below its header: it has no rows of data.';
      log.errors.push({ cause });
    }
  }

  const { sheets, sheet, encoding, delimiter, headerRow } = source;
  const isConverted = wide !== null || quoting !== null;
  return {
    table:
      kind === 'prices' || isConverted
        ? table
        : [...table, ...otherColumns(grid, rows, spec, bindings, conventions)],
    rows: rows.map(({ number }) => number),
    signature: signatureOf(source.header),
    isConverted,
    lacksRates,
    describe: () => ({
      sheets,
      sheet,
      encoding,
      delimiter,
      headerRow,
      unknownValues: read.unknownValues,
      layout: (holdings ?? wide)?.name ?? null,
      series: wide?.readings ?? null,
      fx: quoting,
      sources: source.headers.map((header, index) => describeSource(source, header, index)),
      columns: Object.fromEntries(bindings.map(({ spec, mapping }) => [spec.name, mapping])),
    }),
  };
}

const MOST_FILTER_VALUES = 300;

function describeSource({ rows }: Grid, header: string, index: number): SourceColumn {
  const counts = new Map<string, number>();
  for (const { cells } of rows) {
    const text = String(cells[index] ?? '');
    counts.set(text, (counts.get(text) ?? 0) + 1);
    if (counts.size > MOST_FILTER_VALUES) break;
  }
  return {
    header,
    samples: [...counts.keys()].filter(Boolean).slice(0, 3),
    values: counts.size > MOST_FILTER_VALUES ? null : [...counts].sort((a, b) => b[1] - a[1]),
  };
}
