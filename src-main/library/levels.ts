/** The library's jobs on prices, dividends and events. */
import type { FittingOptions, FundHistory } from './fitting.ts';
import { type JobOptions, type Outcome, type PlainRecord, runJob, withShorthands } from './outcome.ts';
import type {
  DateText,
  DividendRow,
  EventRow,
  FxRow,
  HoldingRow,
  LevelRow,
  PriceRow,
  RateRow,
  SecurityRow,
  TickRow,
} from './rows.ts';
import type { Source } from './sources.ts';

/** The tables of a market. */
export interface MarketSources extends FittingOptions {
  /** A fund's holdings file serves too. */
  readonly securities: Source<SecurityRow>;
  readonly prices: Source<PriceRow>;
  /** Needed if any security is priced in another currency than USD. */
  readonly fx?: Source<FxRow>;
  readonly dividends?: Source<DividendRow>;
  readonly events?: Source<EventRow>;
}

/** A fund's history gives the universes, securities, prices, exchange rates and splits. */
export interface FundSources extends Omit<MarketSources, 'securities' | 'prices'> {
  readonly fundHistory: string | FundHistory;
}

export interface LevelsOptions extends JobOptions {
  /** The index's weights over time. Without them it is weighted by market value. */
  readonly holdings?: Source<HoldingRow>;
  /** The level on the first day, which is otherwise 100. */
  readonly baseValue?: number;
}

/** An index's six levels on one weekday. Gross reinvests dividends in full, and net after withholding tax. */
export interface DailyLevels extends PlainRecord {
  date: DateText;
  price_usd: number;
  price_local: number;
  gross_usd: number;
  gross_local: number;
  net_usd: number;
  net_local: number;
}

export interface LevelsResult extends Outcome {
  readonly levels: readonly DailyLevels[];
}

/** Calculates price, gross and net index levels. */
export async function levels({
  parameters,
  baseValue,
  ...sources
}: LevelsOptions & (MarketSources | FundSources)): Promise<LevelsResult> {
  const definition = { parameters: withShorthands(parameters, { 'levels.base_value': baseValue }) };
  const { outcome, records } = await runJob('levels', definition, sources);
  return { ...outcome, levels: records('result') };
}

export interface StatisticsOptions extends JobOptions {
  readonly levels: Source<LevelRow>;
  readonly benchmark?: Source<LevelRow>;
  /** The risk-free rate, for the Sharpe ratio. */
  readonly rates?: Source<RateRow>;
  /** Every window ends at the last month end on or before this day. */
  readonly date?: DateText;
}

/** The figures of one trailing window. One that lacks its data is null. */
export interface WindowStatistics extends PlainRecord {
  /** Such as `ytd`, `3y` or `all`. */
  window: string;
  /** Annualized, if the window is longer than a year. */
  return: number | null;
  volatility: number | null;
  sharpe: number | null;
  tracking_error: number | null;
  information_ratio: number | null;
  beta: number | null;
}

export interface StatisticsResult extends Outcome {
  readonly windows: readonly WindowStatistics[];
}

/** Measures the return and risk of any level series, from its month ends. */
export async function statistics({
  parameters,
  date,
  ...sources
}: StatisticsOptions): Promise<StatisticsResult> {
  const definition = { parameters: withShorthands(parameters, { 'statistics.date': date }) };
  const { outcome, records } = await runJob('statistics', definition, sources);
  return { ...outcome, windows: records('statistics') };
}

/** The result of a job that has one main table, with the columns that its command prints. */
export interface TableResult extends Outcome {
  readonly rows: readonly PlainRecord[];
}

async function tableJob(
  kind: 'atvr' | 'intraday' | 'corrections',
  definition: JobOptions,
  sources: object,
): Promise<TableResult> {
  const { outcome } = await runJob(kind, definition, sources);
  return { ...outcome, rows: outcome.table(outcome.tableIds[0]!) };
}

export interface AtvrOptions extends JobOptions, Omit<MarketSources, 'dividends'> {
  /** The day as of which it is measured, which is otherwise the last. */
  readonly date?: DateText;
}

/** Calculates each security's annualized traded value ratio from its daily volumes. */
export const atvr = ({ parameters, date, ...sources }: AtvrOptions): Promise<TableResult> =>
  tableJob('atvr', { parameters: withShorthands(parameters, { 'liquidity.date': date }) }, sources);

export interface IntradayOptions extends JobOptions, MarketSources {
  readonly ticks: Source<TickRow>;
  readonly holdings?: Source<HoldingRow>;
}

/** Replays one day's real-time levels from its ticks. */
export const intraday = ({ parameters, ...sources }: IntradayOptions): Promise<TableResult> =>
  tableJob('intraday', { parameters }, sources);

export interface CorrectionsOptions extends JobOptions, MarketSources {
  readonly holdings?: Source<HoldingRow>;
  /** The tables that have been put right. */
  readonly corrected: Partial<Omit<MarketSources, keyof FittingOptions>> & {
    readonly holdings?: Source<HoldingRow>;
  };
}

/** Finds which indexes a correction of the data moves enough to be restated. */
export function corrections({ parameters, corrected, ...sources }: CorrectionsOptions): Promise<TableResult> {
  const named = Object.entries(corrected).map(([role, source]) => [`corrected-${role}`, source] as const);
  return tableJob('corrections', { parameters }, { ...sources, ...Object.fromEntries(named) });
}
