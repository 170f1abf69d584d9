/** From rows of raw cells to typed columns. */
import type { Problem } from '../../../shared/core/errors.ts';
import { type Cell, column, type Table } from '../../../shared/core/table.ts';
import type { TableSpec } from '../../../shared/schema/tables/kinds.ts';
import type { Mapping } from '../../../shared/schema/tables/mapping.ts';
import type { Grid, GridRow } from '../grid/grid.ts';
import { cellAt } from '../grid/plain-rows.ts';
import type { Log } from '../log.ts';
import { looseKey, quote, type RawCell } from '../source.ts';
import { type Conventions, readCell, Rejection } from '../values/cell.ts';
import { isInfinite, isMissing, parseNumber, shortDecimal } from '../values/numbers.ts';
import { type Binding, findHeaderIndex, headerAt } from './bindings.ts';

const TOTAL = /^((grand )?totals?|sum|summe|gesamt):?$/i;

/** The rows that the filters and the layout let through; each of the others is listed with its reason. */
export function filterRows(
  grid: Grid,
  { filters = [] }: Pick<Mapping, 'filters'>,
  skipReason: ((row: GridRow) => string | null) | null,
  log: Log,
): readonly GridRow[] {
  const tests = filters.flatMap(({ column, keep }) => {
    const index = findHeaderIndex(grid, column);
    if (index < 0) log.errors.push({ cause: `There is no column ${quote(column)} to filter on.` });
    return index < 0 ? [] : [{ column, index, keep: new Set(keep) }];
  });
  const isLabelledTotal = TOTAL.test(String(grid.rows.at(-1)?.cells.find((cell) => cell !== '')));
  if (!isLabelledTotal && !skipReason && tests.length === 0) return grid.rows;
  return grid.rows.filter((row, i) => {
    const failed = tests.find(({ index, keep }) => !keep.has(String(row.cells[index] ?? '')));
    const isTotal = isLabelledTotal && i === grid.rows.length - 1;
    const cause =
      (isTotal && isSumOfTheRest(grid.rows) ? 'A total, not data.' : null) ??
      skipReason?.(row) ??
      (failed && `${quote(row.cells[failed.index] ?? '')} is filtered out.`);
    if (cause) log.leftOut.push({ row: row.number, cause, ...(failed && { column: failed.column }) });
    return !cause;
  });
}

/** TOTAL and SUM are tickers too. A real total has gaps where the other rows have text, or adds them up. */
function isSumOfTheRest(rows: readonly GridRow[]): boolean {
  const [last, rest] = [rows.at(-1)!.cells, rows.slice(0, -1)];
  return (rest[0]?.cells ?? []).some((first, index) => {
    const cell = last[index] ?? '';
    if (cell === '') return rest.every(({ cells }) => /\p{L}/u.test(String(cells[index] ?? '')));
    return (['point', 'comma'] as const).some((mark) => {
      const value = (each: typeof first | undefined): number => parseNumber(each ?? '', mark)?.value ?? 0;
      const total = rest.reduce((sum, { cells }) => sum + value(cells[index]), 0);
      return rest.length > 1 && total !== 0 && Math.abs(value(cell) / total - 1) < 0.01;
    });
  });
}

export interface ReadRows {
  readonly table: Table;
  /** The file's row for each row of the table. */
  readonly rows: readonly GridRow[];
  readonly unknownValues: Record<string, string[]>;
}

interface ReadColumn {
  readonly cells: readonly (Cell | Rejection)[];
  readonly hasRejections: boolean;
}

/** Nearly every figure is a short positive decimal, which no rule has anything against. */
function readFigures(
  rows: readonly GridRow[],
  { spec, mapping, cellOf }: Binding,
  conventions: Conventions,
): ReadColumn {
  const inPercent = mapping.unit === 'percent';
  const most = spec.most ?? Infinity;
  const cells = new Array<Cell | Rejection>(rows.length);
  let hasRejections = false;
  for (let at = 0; at < rows.length; at++) {
    const cell = cellOf(rows[at]!);
    const figure = typeof cell === 'string' && !inPercent ? shortDecimal(cell, conventions.decimal) : NaN;
    if (figure > 0 && figure <= most) cells[at] = figure;
    else if ((cells[at] = readCell(cell, spec, conventions, inPercent)) instanceof Rejection)
      hasRejections = true;
  }
  return { cells, hasRejections };
}

/** Dates, codes and names come again and again and are dear to parse, so each is read once. */
function readLabels(
  rows: readonly GridRow[],
  { spec, cellOf }: Binding,
  conventions: Conventions,
): ReadColumn {
  const known = new Map<RawCell, Cell | Rejection>();
  const cells = new Array<Cell | Rejection>(rows.length);
  let lastCell: RawCell | undefined;
  let value: Cell | Rejection | undefined;
  for (let at = 0; at < rows.length; at++) {
    const cell = cellOf(rows[at]!);
    // Comparing with the row before is quicker than a look-up.
    if (cell !== lastCell) value = known.get(cell);
    if (value === undefined) known.set(cell, (value = readCell(cell, spec, conventions)));
    lastCell = cell;
    cells[at] = value;
  }
  return { cells, hasRejections: [...known.values()].some((each) => each instanceof Rejection) };
}

const readColumn = (rows: readonly GridRow[], binding: Binding, conventions: Conventions): ReadColumn =>
  (binding.spec.type === 'number' ? readFigures : readLabels)(rows, binding, conventions);

/** For a column that is no reason to refuse a row: a cell that cannot be read is missing. */
export function readLeniently(rows: readonly GridRow[], binding: Binding, conventions: Conventions): Cell[] {
  return readColumn(rows, binding, conventions).cells.map((cell) =>
    cell instanceof Rejection ? null : cell,
  );
}

export function readRows(
  candidates: readonly GridRow[],
  bindings: readonly Binding[],
  conventions: Conventions,
  rejected: Problem[],
): ReadRows {
  const read = bindings.map((binding): ReadColumn =>
    binding.spec.isForReports
      ? { cells: readLeniently(candidates, binding, conventions), hasRejections: false }
      : readColumn(candidates, binding, conventions),
  );
  const unknown = bindings.map(() => new Set<string>());
  const isGood = (row: GridRow, at: number): boolean => {
    const before = rejected.length;
    bindings.forEach((binding, i) => {
      const [cell, { type }] = [read[i]!.cells[at], binding.spec];
      if (!(cell instanceof Rejection)) return;
      rejected.push({ row: row.number, column: headerAt(binding, row), cause: cell.cause });
      if (type === 'country' || type === 'sector') unknown[i]!.add(String(binding.cellOf(row)));
    });
    return rejected.length === before;
  };
  const good = read.some(({ hasRejections }) => hasRejections) ? candidates.map(isGood) : null;
  const kept = <Item>(items: readonly Item[]): readonly Item[] =>
    good ? items.filter((_, at) => good[at]) : items;
  return {
    rows: kept(candidates),
    table: bindings.map(({ spec }, i) =>
      column(spec.name, spec.label, spec.format, kept(read[i]!.cells) as Cell[]),
    ),
    unknownValues: Object.fromEntries(
      bindings.flatMap(({ spec }, i) => (unknown[i]!.size > 0 ? [[spec.name, [...unknown[i]!].sort()]] : [])),
    ),
  };
}

/** Leading zeros, more digits than a double holds, and the likes of the tenor 3M or the contract EUR1, mark a code. */
const CODE = /^(0\d|\d{16,}$|\d+[KMBT]$|[A-Z]{3}\d+[A-Z]?$)/;

/** The file's other columns, kept for an analyst's own rules: as numbers if every cell is one, else as text. */
export function otherColumns(
  grid: Grid,
  rows: readonly GridRow[],
  spec: TableSpec,
  bindings: readonly Binding[],
  { decimal }: Conventions,
): Table {
  const reserved = new Set(
    spec.columns
      .filter(({ isForReports }) => !isForReports)
      .flatMap(({ name, label }) => [looseKey(name), looseKey(label)]),
  );
  return grid.headers.flatMap((header, index) => {
    if (bindings.some(({ mapping }) => mapping.source === header)) return [];
    const cells = rows.map((row) => cellAt(row, index));
    if (/^Column \d+$/.test(header) && cells.every((cell) => cell === '')) return [];

    const name = reserved.has(looseKey(header)) ? `${header} in file` : header;
    const numbers: (number | null)[] = [];
    for (const cell of cells) {
      const isCode = typeof cell === 'string' && CODE.test(cell);
      const value =
        isMissing(cell) || isInfinite(cell)
          ? null
          : isCode
            ? NaN
            : (parseNumber(cell, decimal)?.value ?? NaN);
      if (value !== null && !Number.isFinite(value)) break;
      numbers.push(value);
    }
    return numbers.length === cells.length && numbers.some((value) => value !== null)
      ? [column(name, name, 'number', numbers)]
      : [
          column(
            name,
            name,
            'text',
            cells.map((cell) => String(cell) || null),
          ),
        ];
  });
}
