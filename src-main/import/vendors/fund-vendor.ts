/** What the funds' vendor files have in common: each gives its headers and habits, and this makes a vendor of them. */
import type { Grid } from '../grid/grid.ts';
import {
  asOfDate,
  type FundColumns,
  fundColumns,
  type FundField,
  type FundHeaders,
} from '../layouts/fund-headers.ts';
import { FUND_KINDS, type FundHabits, fundLayout } from '../layouts/fund-holdings.ts';
import { looseKey, type RawCell } from '../source.ts';
import type { Vendor, VendorHeader } from './vendor.ts';

export interface Fund extends FundHabits, Pick<VendorHeader, 'startsOtherTable'> {
  readonly name: string;
  readonly headers?: FundHeaders;
  /** Whether a header row is this fund's: `has` tests for fields, and `names` for any one of some exact headers. */
  readonly recognises: (
    has: (...fields: FundField[]) => boolean,
    names: (...headers: string[]) => boolean,
  ) => boolean;
}

const IDENTIFIERS = ['ticker', 'isin', 'sedol', 'cusip'] as const;

/** A row with a figure in it is no header, and need not be searched. */
const mayBeHeader = (row: readonly RawCell[]): boolean =>
  row.length > 2 && row.every((cell) => typeof cell === 'string' && !/^[\d.,]+$/.test(cell));

export function fundVendor({
  name,
  headers: own = {},
  recognises,
  startsOtherTable,
  ...habits
}: Fund): Vendor {
  const columnsIn = (grid: Pick<Grid, 'headers'>): FundColumns => fundColumns(grid, own);

  function isHeader(headers: readonly string[]): boolean {
    // A table under our own column names is already as it should be.
    if (headers.includes('security_id') || headers.includes('float_cap')) return false;
    const [at, keys] = [columnsIn({ headers }), headers.map(looseKey)];
    const has = (...fields: FundField[]): boolean => fields.every((field) => at[field] >= 0);
    const names = (...wanted: string[]): boolean => wanted.some((each) => keys.includes(looseKey(each)));
    return (
      IDENTIFIERS.some((field) => has(field)) &&
      (has('marketValue') || has('weight')) &&
      recognises(has, names)
    );
  }

  return {
    name,
    findHeader(rows) {
      const index = rows.findIndex((row) => mayBeHeader(row) && isHeader(row.map(String)));
      return index < 0 ? null : { index, startsOtherTable };
    },
    kindsOf: ({ headers }) => (isHeader(headers) ? FUND_KINDS : []),
    read: (grid, request, log) => fundLayout(grid, columnsIn(grid), habits, request, log),
    holdingsDate: (grid) => asOfDate(grid, columnsIn(grid), habits.dateOrder),
  };
}
