/** Where the risk-free rate of the Sharpe and Sortino ratios comes from. */
import { z } from 'zod';
import { monthEnds } from '../../analytics/months.ts';
import { daysOf, type Series, seriesOf } from '../../core/calendar/series.ts';
import { attempt, InputError } from '../../core/errors.ts';
import { listOf } from '../../core/format.ts';
import { groupRows } from '../../core/math/groups.ts';
import { getColumn, type Table, textsOf } from '../../core/table.ts';
import { group } from '../../schema/parameters/group.ts';
import { choiceParameter, presented, shareParameter } from '../../schema/parameters/parameter.ts';
import type { Role } from '../calculator.ts';

export const RATES_ROLE: Role = {
  name: 'rates',
  label: 'Deposit rates, for the Sharpe ratio',
  kind: 'rates',
};

export const riskFreeGroup = group(
  'risk_free',
  'Risk-free rate',
  z.object({
    source: choiceParameter({
      label: 'The risk-free rate is',
      choices: { rates: 'From the deposit rates', fixed: 'A fixed rate' },
      default: 'rates',
      help: 'The Sharpe and Sortino ratios measure returns above this rate. With no rate they are left empty.',
    }),
    rate: presented(shareParameter('Fixed rate a year', 0, -0.1, 1), {
      help: 'The same rate for every month, counting actual days over 360.',
      onlyWhen: ['source', 'fixed'],
    }),
  }),
);

/** What a run keeps of its risk-free rate. Runs that were given none lack it. */
export interface WithRates {
  /** The rate at each month end, or one rate for all time. */
  readonly rates?: Series | number;
}

type RiskFreeSettings = z.output<typeof riskFreeGroup.schema>;

/** `currency` is that of the levels. If it is not known, the table must hold only one. */
export function ratesFrom(
  table: Table | undefined,
  { source, rate }: RiskFreeSettings,
  currency: string,
): WithRates {
  if (source === 'fixed') return { rates: rate };
  if (!table) return {};
  const byCurrency = groupRows(textsOf(getColumn(table, 'currency')));
  const found = [...byCurrency.keys()];
  const rows = byCurrency.get(currency || (found.length === 1 ? found[0]! : ''));
  if (!rows) {
    throw new InputError(
      currency
        ? `The levels are in ${currency}, but the deposit rates are for ${listOf(found)}.`
        : `The deposit rates are for ${listOf(found)}. Set statistics.currency to the currency of the levels.`,
    );
  }
  const ends = [...monthEnds(seriesOf(daysOf(table), getColumn(table, 'rate').values, rows)).values()];
  return { rates: { days: ends.map(({ day }) => day), values: ends.map(({ value }) => value) } };
}

/** For a run whose levels are in USD. Rates of other currencies cost it only its Sharpe ratio, so they are a warning. */
export function withUsdRates<Result extends { readonly warnings: readonly string[] }>(
  result: Result,
  table: Table | undefined,
  settings: RiskFreeSettings,
): Result & WithRates {
  const rates = attempt(() => ratesFrom(table, settings, 'USD'));
  if (!(rates instanceof InputError)) return { ...result, ...rates };
  return {
    ...result,
    warnings: [...result.warnings, `${rates.message} So there is no Sharpe or Sortino ratio.`],
  };
}
