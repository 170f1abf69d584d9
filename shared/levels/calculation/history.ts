import { toIso } from '../../core/calendar/day.ts';
import type { ReportProgress } from '../../core/progress.ts';
import type { Table } from '../../core/table.ts';
import { eachDay, type Ledger } from '../ledger/ledger.ts';
import { currencyValuer } from './currency-values.ts';
import { DataCheck } from './data-check.ts';
import { DividendLog } from './dividend-log.ts';
import { EventLog } from './event-log.ts';
import { LevelSeries } from './level-series.ts';

/** Stored with a saved run. A day's detail is calculated again when it is asked for. */
export interface History {
  /** A row per business day: the six variants, then the divisor method's own figures. */
  readonly levels: Table;
  readonly sundays: Table;
  readonly dividends: Table;
  readonly events: Table;
  readonly checks: Table;
  readonly taxes: Table;
  /** The largest relative difference between the two methods on any day. */
  readonly largestGap: number;
  readonly warnings: readonly string[];
}

const DAYS_BETWEEN_PROGRESS_REPORTS = 64;

/** Runs a ledger from the close at which it stands to its end, by both methods. */
export function runHistory(ledger: Ledger, progress?: ReportProgress, afterClose?: () => void): History {
  const { market, quotes } = ledger;
  const [series, check] = [new LevelSeries(ledger), new DataCheck(ledger)];
  const [dividends, events] = [new DividendLog(ledger), new EventLog(ledger)];
  const valuesByCurrency = currencyValuer(ledger);

  for (const t of eachDay(ledger, Infinity, afterClose)) {
    if (t % DAYS_BETWEEN_PROGRESS_REPORTS === 0)
      progress?.({
        label: `Calculating ${toIso(quotes.day).slice(0, 7)}`,
        fraction: t / (market.days.length - 1),
      });
    const byCurrency = valuesByCurrency();
    series.addDay(byCurrency);
    series.addSunday();
    dividends.note(series.divisor);
    events.note();
    check.look(byCurrency);
  }
  // The prices may end on a Sunday, whose level needs Monday's constituents.
  ledger.open();
  series.addSunday();

  return {
    levels: series.levelTable(),
    sundays: series.sundayTable(),
    dividends: dividends.toTable(),
    events: events.toTable(),
    checks: check.toTable(),
    taxes: market.taxes.toTable(),
    largestGap: series.largestGap,
    warnings: [
      ...market.warnings,
      ...series.warnings,
      ...series.taxWarnings,
      ...dividends.warnings,
      ...events.warnings,
      ...check.warnings,
    ],
  };
}
