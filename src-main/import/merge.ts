/** Joining tables of one kind: the files of one import, or new days and a stored series. */
import type { Overlap } from '../../shared/api/imports.ts';
import { toIso } from '../../shared/core/calendar/day.ts';
import { compareText } from '../../shared/core/math/compare.ts';
import { groupRows, range } from '../../shared/core/math/groups.ts';
import { type Cell, findColumn, pickRows, rowCount, type Table } from '../../shared/core/table.ts';
import { appendSeries, sliceSeries } from '../../shared/market/price-rows.ts';
import { PRICE_COLUMNS, type Prices, type PriceSeries } from '../../shared/market/prices.ts';
import { type TableKind, tableSpec } from '../../shared/schema/tables/kinds.ts';

/** A figure that both sides have, and differ on. */
export interface Clash {
  /** Which row it is, as in "2024-01-02, EUR". */
  readonly key: string;
  readonly column: string;
  readonly earlier: Cell;
  readonly later: Cell;
}

export interface Merging {
  readonly overlap: Overlap;
  readonly onClash: (clash: Clash) => void;
}

/** A rate that was inverted and inverted again may have moved in its last digit. */
const isSame = (a: Cell, b: Cell): boolean =>
  a === b || (typeof a === 'number' && typeof b === 'number' && Math.abs(a - b) <= 1e-14 * Math.abs(a));

function stack(tables: readonly Table[]): (Omit<Table[number], 'values'> & { values: Cell[] })[] {
  const heads = new Map(
    tables
      .flat()
      .reverse()
      .map((head) => [head.name, head]),
  );
  return [...new Set(tables.flat().map(({ name }) => name))].map((name) => ({
    ...heads.get(name)!,
    values: ([] as Cell[]).concat(
      ...tables.map(
        (table) => findColumn(table, name)?.values ?? new Array<Cell>(rowCount(table)).fill(null),
      ),
    ),
  }));
}

/** How many rows at the start of the earlier table are in order of date, and older than every other row. */
function settledRows(kind: TableKind, earlier: Table, later: Table): number {
  const { name, type } = tableSpec(kind).columns[0]!;
  const [dates, laterDates] = [earlier, later].map(
    (table) => findColumn(table, name)?.values as string[] | undefined,
  );
  if (
    type !== 'date' ||
    !dates ||
    !laterDates ||
    dates.some((date, row) => row > 0 && date < dates[row - 1]!)
  )
    return 0;
  const firstLater = laterDates.reduce((first, date) => (date < first ? date : first), laterDates[0] ?? '');
  return dates.findLastIndex((date) => date < firstLater) + 1;
}

/** One fills the other's gaps. Dated rows come out in order of date. */
export function mergeTables(kind: TableKind, earlier: Table, later: Table, merging: Merging): Table {
  const settled = settledRows(kind, earlier, later);
  const slice = (start: number, end?: number): Table =>
    earlier.map((column) => ({ ...column, values: column.values.slice(start, end) }));
  return stack([slice(0, settled), mergeRows(kind, slice(settled), later, merging)]);
}

function mergeRows(kind: TableKind, earlier: Table, later: Table, { overlap, onClash }: Merging): Table {
  const table = stack([earlier, later]);
  const split = rowCount(earlier);
  const cellsOf = (name: string): Cell[] => table.find((each) => each.name === name)?.values ?? [];
  const idsBy = (names: readonly string[]): string[] => {
    const parts = names.map(cellsOf);
    return range(rowCount(table)).map((i) => parts.map((cells) => cells[i]).join(', '));
  };
  const { key, columns } = tableSpec(kind);
  const dropped = new Set<number>();
  const sidesOf = (rows: number[]): [number[], number[]] => [
    rows.filter((i) => i < split),
    rows.filter((i) => i >= split),
  ];

  if (kind === 'weights' || kind === 'holdings') {
    // A date's weights are one whole, and a mix of two would not sum to 1.
    const [ids, weights] = [idsBy(key), cellsOf('weight')];
    for (const rows of groupRows(idsBy(['date'])).values()) {
      const sides = sidesOf(rows);
      if (sides.some((side) => side.length === 0)) continue;
      const [old, fresh] = sides.map((side) => new Map(side.map((i) => [ids[i]!, weights[i]!])));
      for (const id of new Set(rows.map((i) => ids[i]!))) {
        const clash = { key: id, column: 'weight', earlier: old!.get(id) ?? 0, later: fresh!.get(id) ?? 0 };
        if (!isSame(clash.earlier, clash.later)) onClash(clash);
      }
      for (const i of sides[overlap === 'replace' ? 0 : 1]) dropped.add(i);
    }
  } else {
    // Where a table has no key, a security's events of one kind on one day are matched in their order.
    const matched =
      key.length > 0
        ? key
        : ['ex_date', 'date', 'time', 'security_id', 'kind'].filter((name) => cellsOf(name).length > 0);
    const kinds = kind === 'dividends' ? cellsOf('kind') : [];
    const ids = idsBy(matched).map((id, i) => (kinds[i] === null ? `${id}regular` : id));
    for (const [id, rows] of groupRows(ids)) {
      if (rows.length < 2) continue;
      const [old, fresh] = sidesOf(rows);
      fresh.slice(0, old.length).forEach((from, n) => {
        const to = old[n]!;
        dropped.add(from);
        for (const { name, values } of table) {
          const [was, is] = [values[to] ?? null, values[from] ?? null];
          if (is === null || isSame(was, is)) continue;
          if (was !== null) onClash({ key: id, column: name, earlier: was, later: is });
          if (was === null || overlap === 'replace') values[to] = is;
        }
      });
    }
  }

  const kept = range(rowCount(table)).filter((i) => !dropped.has(i));
  const dates = columns[0]!.type === 'date' ? cellsOf(columns[0]!.name) : [];
  return pickRows(
    table,
    kept.sort((a, b) => compareText(String(dates[a]), String(dates[b]))),
  );
}

function mergeOverlapping(
  earlier: PriceSeries,
  later: PriceSeries,
  { overlap, onClash }: Merging,
): PriceSeries {
  const days = Int32Array.from(new Set([...earlier.days, ...later.days])).sort();
  const names = PRICE_COLUMNS.filter((name) => earlier[name] ?? later[name]);
  const columns = names.map((name) => {
    const merged = new Float64Array(days.length).fill(NaN);
    for (const side of [earlier, later]) {
      let at = 0;
      side[name]?.forEach((value, i) => {
        while (days[at] !== side.days[i]) at++;
        const was = merged[at]!;
        if (Number.isNaN(value) || value === was) return;
        if (was >= 0)
          onClash({ key: `${toIso(days[at]!)}, ${side.id}`, column: name, earlier: was, later: value });
        if (Number.isNaN(was) || overlap === 'replace') merged[at] = value;
      });
    }
    return [name, merged] as const;
  });
  return { id: earlier.id, days, ...Object.fromEntries(columns) } as PriceSeries;
}

/** Only the days from the later series' first on are merged one by one. */
function mergeSeries(earlier: PriceSeries, later: PriceSeries, merging: Merging): PriceSeries {
  const settled = earlier.days.findLastIndex((day) => day < later.days[0]!) + 1;
  if (settled === earlier.days.length) return appendSeries(earlier, later);
  return appendSeries(
    sliceSeries(earlier, 0, settled),
    mergeOverlapping(sliceSeries(earlier, settled), later, merging),
  );
}

export function mergePrices(earlier: Prices, later: Prices, merging: Merging): Prices {
  const byId = new Map(earlier.map((series) => [series.id, series]));
  for (const series of later) {
    const known = byId.get(series.id);
    byId.set(series.id, known ? mergeSeries(known, series, merging) : series);
  }
  return [...byId.values()].sort((a, b) => compareText(a.id, b.id));
}
