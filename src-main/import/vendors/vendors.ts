import type { TableKind } from '../../../shared/schema/tables/kinds.ts';
import type { Grid } from '../grid/grid.ts';
import type { Rows, SourceFile } from '../source.ts';
import { amundi } from './amundi.ts';
import { anyFund } from './any-fund.ts';
import { bloomberg } from './bloomberg.ts';
import { crsp } from './crsp.ts';
import { datastream } from './datastream.ts';
import { ecb } from './ecb.ts';
import { fedH10 } from './fed-h10.ts';
import { finviz } from './finviz.ts';
import { fred } from './fred.ts';
import { invesco } from './invesco.ts';
import { investingCom } from './investing-com.ts';
import { ishares } from './ishares.ts';
import { nasdaq } from './nasdaq.ts';
import { quandl } from './quandl.ts';
import { stateStreet } from './state-street.ts';
import { statusInvest } from './status-invest.ts';
import { stooq } from './stooq.ts';
import { vanguard } from './vanguard.ts';
import type { Vendor, VendorHeader } from './vendor.ts';
import { yahooHistory } from './yahoo-history.ts';
import { yfinanceDownload } from './yfinance-download.ts';
import { yfinanceInfo } from './yfinance-info.ts';

/** The first that recognises a grid reads it. */
const VENDORS: readonly Vendor[] = [
  ishares,
  vanguard,
  invesco,
  stateStreet,
  amundi,
  anyFund,
  yfinanceDownload,
  yfinanceInfo,
  quandl,
  yahooHistory,
  bloomberg,
  datastream,
  crsp,
  nasdaq,
  stooq,
  investingCom,
  fedH10,
  fred,
  ecb,
  finviz,
  statusInvest,
];

/** The vendor that can give that kind of table from the grid, or any kind if none is named. */
export function vendorOf(grid: Grid, file: SourceFile, kind?: TableKind): Vendor | undefined {
  return VENDORS.find(({ kindsOf }) => kindsOf(grid, file).some((each) => each === (kind ?? each)));
}

export function findVendorHeader(firstRows: Rows): VendorHeader | null {
  for (const { findHeader } of VENDORS) {
    const header = findHeader?.(firstRows);
    if (header) return header;
  }
  return null;
}
