/** Files with a column per series, under one date column or each under its own. */
import type { SeriesReading } from '../../../shared/api/imports.ts';
import { DATE } from '../../../shared/schema/tables/column-spec.ts';
import { type ColumnSpec, type TableKind, tableSpec } from '../../../shared/schema/tables/kinds.ts';
import type { ColumnMapping, FxMapping, Mapping } from '../../../shared/schema/tables/mapping.ts';
import type { Grid } from '../grid/grid.ts';
import { matchHeader } from '../grid/header.ts';
import type { RawCell } from '../source.ts';
import { findHeaderIndex, saysPercent } from '../table/bindings.ts';
import { parseDate } from '../values/dates.ts';
import { isMissing, isNumber } from '../values/numbers.ts';
import { SERIES_NAMES, type SeriesName } from './series-names.ts';

interface Series extends SeriesName {
  readonly column: string;
  readonly index: number;
  readonly dateIndex: number;
}

export interface Wide {
  readonly name: string;
  readonly series: readonly Series[];
  /** With the columns that are not read. */
  readonly readings: readonly SeriesReading[];
  /** Defaults, under the user's own mapping. */
  readonly columns: Readonly<Record<string, ColumnMapping>>;
  readonly fx: FxMapping;
}

const SAMPLED = 20;
/** Headers that say what a figure is and not whose, so that the row above must. */
export const GENERIC = /^(px.\w+|last( price)?|close|price|value|rate|spot)( #\d+)?$/i;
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
const isDate = (cell: RawCell): unknown => parseDate(cell, 'dmy') ?? parseDate(cell, 'mdy');

function dateColumns(grid: Grid, { columns }: Mapping): number[] {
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

/** The order of the European Central Bank's columns. */
export const ECB_CURRENCIES = (
  'USD JPY BGN CYP CZK DKK EEK GBP HUF LTL LVL MTL PLN ROL RON SEK SIT SKK CHF ISK NOK HRK RUB TRL TRY ' +
  'AUD BRL CAD CNY HKD IDR ILS INR KRW MXN MYR NZD PHP SGD THB ZAR'
).split(' ');

/** Some columns may have been deleted, but enough must be left to tell, or the comma that ends each of its lines. */
function isFromEcb({ header }: Grid, series: readonly Series[]): boolean {
  const places = series.map(({ key }) => ECB_CURRENCIES.indexOf(key));
  const isInOrder = places[0] === 0 && places.every((place, i) => i === 0 || place > places[i - 1]!);
  return isInOrder && (places.length > 4 || (header.at(-1) === '' && header[0] === 'Date'));
}

const isLikeTicker = ({ key }: SeriesName): boolean => /^[^\p{Ll}\s]+(\s|$)/u.test(key);

const isMapped = ({ source, constant, file_name }: ColumnMapping = {}): boolean =>
  typeof source === 'string' || constant !== undefined || file_name === true;

/** Null for a file with a row per observation. */
export function findSeries(grid: Grid, kind: TableKind, mapping: Mapping): Wide | null {
  const nameOf = SERIES_NAMES[kind];
  if (!nameOf || mapping.layout === 'long') return null;
  const [, key, main] = tableSpec(kind).columns as [ColumnSpec, ColumnSpec, ColumnSpec];
  const isForced =
    mapping.layout === 'wide' ||
    Object.keys(mapping.series ?? {}).some((header) => grid.headers.includes(header));
  const has = (spec: ColumnSpec): boolean => matchHeader(spec, grid.headers).length > 0;
  if (!isForced && (has(key) || [key, main].some(({ name }) => isMapped(mapping.columns?.[name]))))
    return null;
  const dates = dateColumns(grid, mapping);
  if (dates.length === 0 || (!isForced && has(main) && dates.length === 1)) return null;

  const own = new Map(Object.entries(mapping.series ?? {}));
  const candidates = grid.headers.flatMap((header, index) => {
    const sample = dates.includes(index) ? [] : sampleOf(grid, index);
    if (sample.length === 0) return [];
    const dateIndex = dateColumnOf(grid, dates, index);
    const title = GENERIC.test(header) ? String(grid.above[index] || grid.above[dateIndex] || '') : header;
    const found =
      title && !/^Column \d+$/.test(title) && (key.type === 'currency' || sample.some(isNumber))
        ? nameOf(title)
        : null;
    const { key: whose = found?.key ?? null, column = found?.column ?? main.name } = own.get(header) ?? {};
    return [{ ...found, header, key: whose, column, index, dateIndex }];
  });
  const series = candidates.flatMap(({ key, ...rest }) => (key ? [{ ...rest, key }] : []));

  // Any header can be a security's name, so the shape of the file has to tell.
  const days = sampleOf(grid, dates[0]!);
  const hasText = series.length < candidates.length;
  const isEvident =
    key.type === 'currency' ||
    (new Set(days).size * 4 > days.length * 3 &&
      series.filter(({ header }) => OF_ONE_SECURITY.test(header)).length < 2 &&
      (hasText
        ? series.length > 1 && series.every(isLikeTicker)
        : series.length > 1 || series.every(isLikeTicker)));
  if (!isForced && (series.length === 0 || !isEvident)) return null;

  const isEcb = kind === 'fx' && isFromEcb(grid, series);
  const inPercent = series.every((each) => each.inPercent ?? saysPercent(grid, main, each.index));
  return {
    name: isEcb
      ? 'ECB reference rates'
      : series[0]?.vendor
        ? `${series[0].vendor} series`
        : dates.length > 1
          ? 'Dates per series'
          : 'Column per series',
    series,
    readings: candidates.map(({ header, key, column }) => ({ header, key, column })),
    columns: inPercent ? { [main.name]: { unit: 'percent' } } : {},
    fx: {
      ...(isEcb && { base: 'EUR' }),
      ...(series.some(({ inPoints }) => inPoints) && { forwards: 'points' }),
    },
  };
}
