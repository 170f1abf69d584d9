import { toIso } from '../../shared/core/calendar/day.ts';
import { CALCULATORS } from '../../shared/runs/kinds.ts';
import { generateCurrencies } from '../../src-main/demo/currencies.ts';
import { table } from '../support/tables.ts';
import { report, time } from './measure.ts';

export async function hedge() {
  const { fx, rates, spots, days } = generateCurrencies(1, ['2005-12-01', '2025-12-31']);
  const currencies = [...spots.keys()].filter((currency) => !['USD', 'EUR'].includes(currency)).slice(0, 25);
  const weights = table(currencies.map((currency) => ({ date: toIso(days[0]), currency, weight: 1 / 25 })));
  for (const [kind, home] of [
    ['hedge', 'USD'],
    ['hedge', 'EUR'],
    ['currency-index', 'EUR'],
  ]) {
    const { label, calculate } = CALCULATORS[kind];
    const run = () => calculate({ parameters: { 'index.home': home } }, { tables: { weights, fx, rates } });
    report(
      `${label} in ${home}, twenty years of 25 currencies`,
      await time(run, { runs: 3, warmUp: 0 }),
      3000,
    );
  }
}
