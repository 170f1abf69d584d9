/** Prices are too many for a table, so they are read into series, and streamed from a large file. */
import type { ReportProgress } from '../../shared/core/progress.ts';
import type { Prices } from '../../shared/market/prices.ts';
import { tableSpec } from '../../shared/schema/tables/kinds.ts';
import { LIMITS } from '../../shared/schema/tables/limits.ts';
import type { Mapping } from '../../shared/schema/tables/mapping.ts';
import { weekendMonthEnds } from './checks/dates.ts';
import { isDelimited } from './containers/open.ts';
import type { Grid } from './grid/grid.ts';
import { interpret } from './interpret.ts';
import type { Layout } from './layouts/layout.ts';
import { emptyLog, type Log, logged } from './log.ts';
import { summaryOfFile } from './price-summary.ts';
import { headOf } from './prices/blocks.ts';
import { toPrices } from './prices/from-table.ts';
import { openPriceText } from './prices/price-text.ts';
import { scanPrices } from './prices/stream.ts';
import { readWideTable } from './prices/wide.ts';
import { signatureOf } from './recognise.ts';
import { type Imported, layoutOf, type Read, type Request } from './request.ts';
import { sizeWithin, type SourceFile } from './source.ts';
import { bindColumns } from './table/bindings.ts';
import { adjustmentOf, describeContent, describeReading } from './understood.ts';

/** Prices in a larger file than this are streamed. */
const STREAM_FROM_BYTES = 1e6;

/** The first lines of a file that is large, and that can be read without the rest. Otherwise null. */
export function startOfLarge({ path }: SourceFile, largeFrom: number = STREAM_FROM_BYTES): Buffer | null {
  const head = sizeWithin(path, LIMITS.priceFileBytes) > largeFrom ? headOf(path) : null;
  return head && head.length > 0 && !head.includes(0) && isDelimited(head) ? head : null;
}

/** The quick readers of prices take the rows and cells as they stand. */
const isAsItStands = ({ skipReason, rearrange }: Layout, { move_dates = 'none' }: Mapping): boolean =>
  !skipReason && !rearrange && move_dates === 'none';

function pricesRead(prices: Prices, grid: Grid, layout: Layout, { move_dates }: Mapping, log: Log): Read {
  const bindings = layout.wide ? [] : bindColumns(grid, tableSpec('prices'), layout.columns, emptyLog());
  const table = summaryOfFile(prices, layout, adjustmentOf(layout, bindings));
  // A daily series has too many days to be of month ends.
  const monthly = move_dates
    ? []
    : prices.filter(({ days }) => days.length * 27 <= days.at(-1)! - days[0]! + 27);
  if (monthly.length === prices.length && monthly[0])
    log.warnings.push(
      ...weekendMonthEnds(
        monthly.flatMap(({ days }) => [...days]),
        prices.length > 1 ? 'these prices' : monthly[0].id,
      ),
    );
  const understood = describeContent(
    'prices',
    { table, prices },
    describeReading('prices', layout, bindings),
  );
  return { table, prices, understood, signature: signatureOf(grid.header), asOf: null, lacksRates: false };
}

export function readPrices(grid: Grid, request: Request, log: Log): Read {
  const { mapping } = request;
  const layout = layoutOf(grid, request, log);
  let prices = isAsItStands(layout, mapping) ? readWideTable(grid, layout, mapping, log) : null;
  if (!prices) {
    const { table } = interpret(grid, layout, 'prices', mapping, [], log);
    prices = log.errors.length > 0 ? [] : toPrices(table);
  }
  if (prices.length === 0 && log.errors.length === 0) log.errors.push({ cause: 'Every row was left out.' });
  return pricesRead(prices, grid, layout, mapping, log);
}

/** Null where the file is small, or only the general reader can make sense of it. */
export async function readStreamed(
  request: Request,
  streamFrom: number | undefined,
  progress?: ReportProgress,
): Promise<Imported | null> {
  const { file, mapping } = request;
  const { read, ...findings } = await logged(file, async (log) => {
    const head = startOfLarge(file, streamFrom);
    const text = head && (await openPriceText(file, head, mapping, log));
    if (!text) return { read: null };
    const layout = layoutOf(text.grid, request, log);
    const prices = isAsItStands(layout, mapping)
      ? await scanPrices(text, layout, mapping, log, progress)
      : null;
    const isDone = prices && (prices.length > 0 || log.errors.length > 0);
    return { read: isDone ? pricesRead(prices, text.grid, layout, mapping, log) : null };
  });
  return read && { ...read, ...findings };
}
