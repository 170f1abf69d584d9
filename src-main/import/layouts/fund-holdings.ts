/** A fund's holdings, which serve as a universe, as current weights or as the securities of a calculation. */
import { currencyOf } from '../../../shared/core/reference/currencies.ts';
import type { TableKind } from '../../../shared/schema/tables/kinds.ts';
import type { ColumnMapping } from '../../../shared/schema/tables/mapping.ts';
import type { Grid, GridRow } from '../grid/grid.ts';
import type { Log } from '../log.ts';
import { quote } from '../source.ts';
import { parseCountry } from '../values/countries.ts';
import type { DateOrder } from '../values/dates.ts';
import { figureIn, isMissing, weighDecimalMarks } from '../values/numbers.ts';
import { asOfDate, type FundColumns, type FundField } from './fund-headers.ts';
import { finishHoldings, textAt } from './fund-table.ts';
import { type Columns, isMapped, type LayoutRequest, type VendorLayout } from './layout.ts';

export const FUND_KINDS: readonly TableKind[] = ['universe', 'current', 'securities', 'fundamentals'];

/** Where one vendor's holdings differ from the next one's. */
export interface FundHabits {
  readonly dateOrder?: DateOrder;
  /** The weight column has too few decimals to keep the small holdings. */
  readonly roundsWeights?: boolean;
  /** For a file with no column of asset classes. */
  readonly isCash?: (text: (field: FundField) => string) => boolean;
  /** For a file with no column of countries: whether this holding shows that it is listed in the United States. */
  readonly isListedInUs?: (text: (field: FundField) => string) => boolean;
}

const EQUITY =
  /equit|stock|share|^ord|^common|^prefer|deposit[ao]ry|^(adr|gdr|reit)|real estate inv|akti[ea]|azion|^actions?|acciones|renta variable|aandel|a[cç][õo]es|akcje|aksjer|osak/i;
const DERIVATIVE = /future|swap|option|forward|cash|warrant/i;

/** A cell that is no number at all is not let off here, but refused when it is read. */
const isNotPositive = (text: string): boolean =>
  !/^[1-9][^-]*$/.test(text) && (isMissing(text) || (figureIn(text) ?? 1) <= 0);

/** A fund that holds another fund lists its own lines, and then starts again with those of the fund that it holds. */
function lookThroughStart({ titleRows, rows }: Grid): number {
  const label = titleRows.find((cells) => cells[0] !== '' && cells[1])?.[0];
  return (label && rows.findLast(({ cells }) => cells[0] === label)?.number) || 0;
}

function skipReasons(grid: Grid, at: FundColumns, { isCash }: FundHabits): (row: GridRow) => string | null {
  const [size, sizeName] = at.marketValue >= 0 ? [at.marketValue, 'market value'] : [at.weight, 'weight'];
  const start = lookThroughStart(grid);
  return (row) => {
    const text = (field: FundField): string => textAt(row, at[field]);
    const what = (): string => quote(text('name') || text('ticker'));
    const type = text('assetClass');
    if (row.number < start)
      return `${what()} is the fund's own line. What it holds through it is listed below.`;
    if (at.assetClass >= 0 ? !EQUITY.test(type) || DERIVATIVE.test(type) : isCash?.(text))
      return `${what()} is not an equity${type ? ` (${type})` : ''}.`;
    return isNotPositive(textAt(row, size)) ? `${what()} has no positive ${sizeName}.` : null;
  };
}

function currencyByCountry({ headers, rows }: Grid, index: number): ColumnMapping {
  const countries = [...new Set(rows.map(({ cells }) => String(cells[index] ?? '')))];
  const values = countries.map((text) => [text, currencyOf(parseCountry(text) ?? '') ?? ''] as const);
  return { source: headers[index]!, values: Object.fromEntries(values) };
}

/** Stands in for a required column that the file lacks, and says so. */
function assumedColumns(
  grid: Grid,
  at: FundColumns,
  { kind, mapping }: LayoutRequest,
  isInUs: () => boolean,
  log: Log,
): Columns {
  const lacks = (name: 'country' | 'currency'): boolean => at[name] < 0 && !isMapped(mapping.columns?.[name]);
  const assume = (name: string, column: ColumnMapping, what: string): Columns => {
    log.warnings.push({
      cause: `The file gives no ${name}, so ${what}.`,
      option: `--constant ${name}=VALUE`,
    });
    return { [name]: column };
  };
  if (kind === 'universe' && lacks('country') && isInUs())
    return assume('country', { constant: 'US' }, 'every holding is of the United States, where it is listed');
  if (kind !== 'securities' || !lacks('currency')) return {};
  if (at.country >= 0) {
    const what = "each holding has its country's. That is wrong for one that is listed abroad";
    return assume('currency', currencyByCountry(grid, at.country), what);
  }
  return isInUs() ? assume('currency', { constant: 'USD' }, 'every holding is in USD') : {};
}

function ownColumns({ headers }: Grid, at: FundColumns, kind: TableKind, habits: FundHabits): Columns {
  const first = (...fields: FundField[]): string | undefined =>
    headers[fields.map((field) => at[field]).find((index) => index >= 0) ?? -1];
  const described = { name: first('name'), currency: first('currency') };
  const placed = { ...described, country: first('country'), sector: first('sector') };
  const sources: Partial<Record<TableKind, Record<string, string | undefined>>> = {
    universe: { ...placed, float_cap: first('marketValue', 'weight') },
    current: {
      weight: habits.roundsWeights ? first('marketValue', 'weight') : first('weight', 'marketValue'),
    },
    securities: { ...placed, shares: first('quantity') },
    fundamentals: described,
  };
  const found = Object.entries(sources[kind] ?? {}).flatMap(([name, source]) =>
    source ? [[name, { source }] as const] : [],
  );
  // A holding with no ticker is given another identifier later.
  return {
    security_id: { source: first('ticker', 'isin', 'sedol', 'cusip')!, values: { '': '-' } },
    ...Object.fromEntries(found),
  };
}

/** One currency throughout, beside exchange rates that differ, is the fund's own and not that of the markets. */
function withFundCurrency({ rows }: Grid, at: FundColumns): FundColumns {
  if (at.currency < 0 || at.fundCurrency >= 0 || at.fxRate < 0) return at;
  const distinct = (index: number): number =>
    new Set(rows.map((row) => textAt(row, index)).filter(Boolean)).size;
  return distinct(at.currency) === 1 && distinct(at.fxRate) > 1
    ? { ...at, currency: -1, fundCurrency: at.currency }
    : at;
}

export function fundLayout(
  grid: Grid,
  found: FundColumns,
  habits: FundHabits,
  request: LayoutRequest,
  log: Log,
): VendorLayout {
  const { kind } = request;
  const at = withFundCurrency(grid, found);
  const skipReason = skipReasons(grid, at, habits);
  const isInUs = (): boolean =>
    grid.rows.every((row) => skipReason(row) ?? habits.isListedInUs?.((field) => textAt(row, at[field])));
  const asOf = asOfDate(grid, at, habits.dateOrder);
  const sizes = grid.rows.slice(0, 20).map(({ cells }) => cells[at.marketValue] ?? cells[at.weight] ?? '');
  const decimal = weighDecimalMarks(sizes).mark;
  return {
    columns: {
      ...(at !== found && kind !== 'current' && { currency: { source: null } }),
      ...ownColumns(grid, at, kind, habits),
      ...assumedColumns(grid, at, request, isInUs, log),
    },
    assumed: decimal ? { decimal } : {},
    notes: [`These are the fund's equities${asOf ? ` as of ${asOf}` : ''}.`],
    dropsOtherColumns: kind === 'securities',
    skipReason,
    finish: (typed, findings) => finishHoldings(typed, grid, at, asOf, findings),
  };
}
