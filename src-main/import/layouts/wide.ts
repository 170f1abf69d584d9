/** Files with a column per series, under one date column or each under its own. */
import { DATE } from '../../../shared/schema/tables/column-spec.ts';
import { type ColumnSpec, type TableKind, tableSpec } from '../../../shared/schema/tables/kinds.ts';
import { mayBeWide } from '../../../shared/schema/tables/series.ts';
import type { Grid } from '../grid/grid.ts';
import { matchHeader } from '../grid/header.ts';
import type { RawCell } from '../source.ts';
import { findHeaderIndex, saysPercent } from '../table/bindings.ts';
import { isDate } from '../values/dates.ts';
import { isMissing, isNumber } from '../values/numbers.ts';
import {
  isMapped,
  type Layout,
  type LayoutOptions,
  type Series,
  type SeriesNamer,
  type VendorLayout,
  type Wide,
} from './layout.ts';
import { nameOfSeries, type SeriesName } from './series-names.ts';

const SAMPLED = 20;
/** Headers that say what a figure is and not whose, so that the row above must. */
const GENERIC = /^(px.\w+|last( price)?|close|price|value|rate|spot)( #\d+)?$/i;
const OF_ONE_SECURITY = /^(open|high|low|volume|adj.*)$/i;

function sampleOf({ rows }: Grid, index: number): RawCell[] {
  const cells: RawCell[] = [];
  for (let i = 0; i < rows.length && cells.length < SAMPLED; i++) {
    const cell = rows[i]!.cells[index] ?? '';
    if (!isMissing(cell)) cells.push(cell);
  }
  return cells;
}

const mostly = (cells: readonly RawCell[], test: (cell: RawCell) => unknown): boolean =>
  cells.filter(test).length * 2 > cells.length;

function dateColumns(grid: Grid, { columns }: LayoutOptions): number[] {
  const chosen = columns?.date?.source;
  if (chosen) return [findHeaderIndex(grid, chosen)].filter((index) => index >= 0);
  const named = grid.headers.flatMap((header, index) => {
    const isNamed =
      /(?<![a-z])dates?(?![a-z])/i.test(header) ||
      matchHeader(DATE, [header.replace(/ #\d+$/, '')]).length > 0;
    // DAY and DATA are tickers too, and a price can look like an Excel serial.
    const isSure = index === 0 || /date/i.test(header);
    const fits = (cell: RawCell): unknown => isDate(cell) && (isSure || !isNumber(cell));
    return isNamed && (index === 0 || mostly(sampleOf(grid, index), fits)) ? [index] : [];
  });
  // A table from pandas or R has no header over its dates.
  return named.length === 0 && mostly(sampleOf(grid, 0), (cell) => isDate(cell) && !isNumber(cell))
    ? [0]
    : named;
}

/** The one that is named after the same series, else the nearest on the side where the file has its dates. */
function dateColumnOf({ headers }: Grid, dates: readonly number[], index: number): number {
  const stem = (at: number): string => /^.*?(?=\s+-)/.exec(headers[at]!)?.[0] ?? headers[at]!;
  const namesakes = dates.length > 1 ? dates.filter((each) => stem(each) === stem(index)) : [];
  if (namesakes.length === 1) return namesakes[0]!;
  const comesAfter = dates[0]! > 0 && dates.at(-1) === headers.length - 1;
  return (
    (comesAfter ? dates.find((each) => each > index) : dates.findLast((each) => each < index)) ?? dates[0]!
  );
}

const isLikeTicker = ({ key }: SeriesName): boolean => /^[^\p{Ll}\s]+(\s|$)/u.test(key);

type Candidate = Omit<Series, 'key'> & {
  readonly header: string;
  readonly key: string | null;
  readonly isIgnored: boolean;
};

/** Every column that has figures in it, with the series that its header, or the user, says it is. */
function candidatesIn(
  grid: Grid,
  kind: TableKind,
  dates: readonly number[],
  { series = {} }: LayoutOptions,
  nameOf: SeriesNamer,
): Candidate[] {
  const [, key, main] = tableSpec(kind).columns as [ColumnSpec, ColumnSpec, ColumnSpec];
  const [own, above] = [new Map(Object.entries(series)), grid.titleRows.at(-1) ?? []];
  return grid.headers.flatMap((header, index) => {
    const sample = dates.includes(index) ? [] : sampleOf(grid, index);
    if (sample.length === 0) return [];
    const dateIndex = dateColumnOf(grid, dates, index);
    const title = GENERIC.test(header) ? String(above[index] || above[dateIndex] || '') : header;
    const mayBeSeries = !/^Column \d+$/.test(title) && (key.type === 'currency' || sample.some(isNumber));
    const named = nameOf(title, index);
    const found = named === 'ignored' || !mayBeSeries ? null : named;
    const { key: whose = found?.key || null, column = found?.column ?? main.name } = own.get(header) ?? {};
    return [
      {
        ...found,
        header,
        key: whose,
        column,
        index,
        dateIndex,
        isIgnored: named === 'ignored' || own.has(header),
      },
    ];
  });
}

/** Any header can be a security's name, so the shape of the file has to tell. */
function looksLikeSecurities(
  days: readonly RawCell[],
  series: readonly (Series & Pick<Candidate, 'header'>)[],
  hasText: boolean,
): boolean {
  const hasRowPerDay = new Set(days).size * 4 > days.length * 3;
  const hasFields = series.filter(({ header }) => OF_ONE_SECURITY.test(header)).length > 1;
  const [areSeveral, areTickers] = [series.length > 1, series.every(isLikeTicker)];
  return hasRowPerDay && !hasFields && (hasText ? areSeveral && areTickers : areSeveral || areTickers);
}

/** Null for a file with a row per observation. */
export function findSeries(
  grid: Grid,
  kind: TableKind,
  mapping: LayoutOptions,
  { nameSeries = (title) => nameOfSeries(kind, title), isWide }: VendorLayout,
): Wide | null {
  if (!mayBeWide(kind) || mapping.layout === 'long') return null;
  const [, key, main] = tableSpec(kind).columns as [ColumnSpec, ColumnSpec, ColumnSpec];
  const isCertain =
    isWide === true ||
    mapping.layout === 'wide' ||
    Object.keys(mapping.series ?? {}).some((header) => grid.headers.includes(header));
  const has = (spec: ColumnSpec): boolean => matchHeader(spec, grid.headers).length > 0;
  const isGiven = ({ name }: ColumnSpec): boolean =>
    isMapped(mapping.columns?.[name]) && mapping.columns?.[name]?.source !== null;
  if (!isCertain && (isWide === false || has(key) || [key, main].some(isGiven))) return null;
  const dates = dateColumns(grid, mapping);
  if (dates.length === 0 || (!isCertain && has(main) && dates.length === 1)) return null;

  const candidates = candidatesIn(grid, kind, dates, mapping, nameSeries);
  const series = candidates.flatMap(({ key, ...rest }) => (key ? [{ ...rest, key }] : []));
  const isEvident = (): boolean =>
    series.length > 0 &&
    (key.type === 'currency' ||
      looksLikeSecurities(sampleOf(grid, dates[0]!), series, series.length < candidates.length));
  if (!isCertain && !isEvident()) return null;
  return {
    series,
    readings: candidates.map(({ header, key, column }) => ({ header, key, column })),
    unread: candidates.filter(({ key, isIgnored }) => !key && !isIgnored).map(({ header }) => header),
    isNamedByVendor: isWide === true,
  };
}

/** What the series' headers say of the file as a whole. */
export function describeWide(
  grid: Grid,
  kind: TableKind,
  { series }: Wide,
): Pick<Layout, 'name' | 'columns' | 'fx'> {
  const main = tableSpec(kind).columns[2]!;
  const inPercent = series.every((each) => each.inPercent ?? saysPercent(grid, main, each.index));
  return {
    name:
      new Set(series.map(({ dateIndex }) => dateIndex)).size > 1 ? 'Dates per series' : 'Column per series',
    columns: inPercent ? { [main.name]: { unit: 'percent' } } : {},
    fx: series.some(({ inPoints }) => inPoints) ? { forwards: 'points' } : {},
  };
}

/** The second of two columns with one header, if that header says whose series it is. Otherwise −1. */
export function twinOf(
  { headers }: Grid,
  { isNamedByVendor }: Wide,
  index: number,
  places: ReadonlyMap<string, number>,
): number {
  const twin = `${headers[index] ?? ''} #2`;
  return isNamedByVendor || GENERIC.test(twin) ? -1 : (places.get(twin) ?? -1);
}
