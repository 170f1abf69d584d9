/** Finding the columns of a fund's holdings, and the day that they describe. */
import type { IsoDate } from '../../../shared/core/calendar/day.ts';
import type { Grid } from '../grid/grid.ts';
import { columnOf } from '../grid/header.ts';
import type { RawCell } from '../source.ts';
import { type DateOrder, parseDate } from '../values/dates.ts';

/** What funds call each column in English, best first. Case and punctuation do not count. */
const ENGLISH = {
  ticker: ['Ticker', 'Issuer Ticker', 'Symbol', 'Stock Ticker', 'Ticker Symbol'],
  name: ['Name', 'Security Name', 'Company', 'Security Description', 'Description'],
  isin: ['ISIN'],
  sedol: ['SEDOL'],
  cusip: ['CUSIP'],
  assetClass: ['Asset Class', 'Asset Type', 'Security Type', 'Type of Security'],
  sector: ['Sector', 'GICS Sector', 'Industry Classification'],
  country: ['Location', 'Country'],
  exchange: ['Exchange'],
  currency: ['Market Currency', 'Local Currency', 'Currency'],
  fundCurrency: ['Currency'],
  fxRate: ['FX Rate'],
  price: ['Price'],
  quantity: ['Quantity', 'Shares', 'Shares Held', 'Nominal', 'Number of Shares'],
  marketValue: ['Market Value'],
  weight: ['Weight', 'Weight pct', 'Weighting', 'Weightings', '% of Net Assets'],
  date: ['As of Date', 'As of', 'Date'],
};

export type FundField = keyof typeof ENGLISH;

/** A vendor's own headers, which count before the English ones. */
export type FundHeaders = Partial<Readonly<Record<FundField, readonly string[]>>>;

/** The position of each field; −1 where the file lacks it. */
export type FundColumns = Readonly<Record<FundField, number>>;

export function fundColumns(grid: Pick<Grid, 'headers'>, own: FundHeaders): FundColumns {
  const fields = Object.keys(ENGLISH) as FundField[];
  const found = Object.fromEntries(
    fields.map((field) => [field, columnOf(grid, [...(own[field] ?? []), ...ENGLISH[field]])]),
  ) as FundColumns;
  // "Currency" is the fund's own only where another column gives the market's.
  return found.fundCurrency === found.currency ? { ...found, fundCurrency: -1 } : found;
}

const DATE_IN_TEXT =
  /\d{4}-\d\d-\d\d|\d\d?[-/.]\d\d?[-/.]\d{2,4}|\d\d?[-/. ]+(de )?\p{L}{3,}[-/. ]+(de )?\d{2,4}|\p{L}{3,}\.? \d\d?, \d{4}/u;

/** The fund's launch and the download have dates too. */
const OTHER_DATE =
  /incep|launch|aufl[ae]g|lanci|lancem|lanzam|cr[ée]a|introduc|oprich|download|herunter|scarica/i;

/** Null if the cell is no date, or is one of two days. */
function dayIn(cell: RawCell, order: DateOrder | undefined): IsoDate | null {
  const [dmy, mdy] = [parseDate(cell, 'dmy'), parseDate(cell, 'mdy')];
  if (!dmy || !mdy || dmy === mdy) return dmy ?? mdy;
  return order ? { dmy, mdy }[order] : null;
}

/**
 * From a column that has one date throughout, or else from the lines above the header. Of those, a date that stands
 * alone counts last, since it may be that of the download.
 */
export function asOfDate(
  { titleRows, rows }: Grid,
  { date }: FundColumns,
  order?: DateOrder,
): IsoDate | null {
  const inColumn = new Set(date < 0 ? [] : rows.map(({ cells }) => cells[date] ?? '').filter(Boolean));
  const titles = titleRows.map((cells) => cells.join(' ').trim()).filter((line) => !OTHER_DATE.test(line));
  const dated = titles.map((line) => ({ line, text: DATE_IN_TEXT.exec(line)?.[0] ?? '' }));
  const candidates = [
    ...(inColumn.size === 1 ? inColumn : []),
    ...dated.filter(({ line, text }) => text !== line).map(({ text }) => text),
    ...dated.map(({ text }) => text),
  ];
  return candidates.flatMap((cell) => dayIn(cell, order) ?? [])[0] ?? null;
}
