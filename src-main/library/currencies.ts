/** The library's jobs on currencies. */
import { type JobOptions, type Outcome, type PlainRecord, runJob, withShorthands } from './outcome.ts';
import type { CurrencyWeightRow, DateText, FixingRow, FxRow, LevelRow, RateRow } from './rows.ts';
import type { Source } from './sources.ts';

/** One day of a level series, with the further columns that the job's command prints. */
export interface DailyLevel extends PlainRecord {
  date: DateText;
  level: number;
}

export interface SeriesResult extends Outcome {
  readonly levels: readonly DailyLevel[];
}

async function seriesJob(
  kind: 'hedge' | 'currency-index' | 'convert' | 'jst-fixing',
  definition: JobOptions,
  sources: object,
): Promise<SeriesResult> {
  const { outcome, records } = await runJob(kind, definition, sources);
  return { ...outcome, levels: records('result') };
}

export interface CurrencyIndexOptions extends JobOptions {
  readonly weights: Source<CurrencyWeightRow>;
  readonly fx: Source<FxRow>;
  readonly rates: Source<RateRow>;
  /** The investor's own currency. */
  readonly home: string;
  /** A month's last business day, on which the level is 100. It is otherwise the first that the data allows. */
  readonly from?: DateText;
  readonly to?: DateText;
}

function monthlyJob(
  kind: 'hedge' | 'currency-index',
  { parameters, home, from, to, ...sources }: CurrencyIndexOptions,
): Promise<SeriesResult> {
  return seriesJob(
    kind,
    { parameters: withShorthands(parameters, { 'index.home': home, 'index.from': from, 'index.to': to }) },
    sources,
  );
}

/** Calculates the return on holding currencies, with their implied interest. */
export const currencyIndex = (options: CurrencyIndexOptions): Promise<SeriesResult> =>
  monthlyJob('currency-index', options);

export interface HedgeOptions extends CurrencyIndexOptions {
  /** The share of the index that is held in cash. */
  readonly cash?: number;
  /** With these, each day also has `equity` and `hedged_equity`. */
  readonly equity?: Source<LevelRow>;
}

/** Calculates the gain or loss from selling currencies one month forward. */
export const hedge = ({ cash, parameters, ...options }: HedgeOptions): Promise<SeriesResult> =>
  monthlyJob('hedge', { ...options, parameters: withShorthands(parameters, { 'hedge.cash': cash }) });

export interface ConvertOptions extends JobOptions {
  readonly levels: Source<LevelRow>;
  readonly fx: Source<FxRow>;
  /** The currency to convert into. */
  readonly currency: string;
  /** The currency of the levels, which is otherwise USD. */
  readonly fromCurrency?: string;
}

/** Gives a level series in another currency. */
export function convert({
  parameters,
  currency,
  fromCurrency,
  ...sources
}: ConvertOptions): Promise<SeriesResult> {
  const shorthands = { 'conversion.currency': currency, 'conversion.from_currency': fromCurrency };
  return seriesJob('convert', { parameters: withShorthands(parameters, shorthands) }, sources);
}

export interface JstFixingOptions extends JobOptions {
  /** In USD. */
  readonly levels: Source<LevelRow>;
  readonly fixings: Source<FixingRow>;
}

/** Gives the previous day's USD level in yen, at the 10:00 Tokyo rate. */
export const jstFixing = ({ parameters, ...sources }: JstFixingOptions): Promise<SeriesResult> =>
  seriesJob('jst-fixing', { parameters }, sources);
