/** The engine against a holder's book of shares and cash. HISTORIES=10000 makes it a long run. */
import { describe, expect, test } from 'vitest';
import { runHistory } from '../../../shared/levels/calculation/history.ts';
import { prepareMarket } from '../../../shared/levels/inputs/market.ts';
import { Ledger } from '../../../shared/levels/ledger/ledger.ts';
import { calculate } from '../../../shared/runs/calculate.ts';
import { levelSettings, MARKET_GROUPS } from '../../../shared/runs/market-inputs.ts';
import { settle } from '../../../shared/runs/parameterized.ts';
import { DIVIDEND_KINDS, EVENT_KINDS } from '../../../shared/schema/tables/market-tables.ts';
import { toPrices } from '../../../src-main/import/prices/from-table.ts';
import { capWeighted } from '../../support/backtests.ts';
import { loaded } from '../../support/markets.ts';
import { recordsOf, table, valuesOf } from '../../support/tables.ts';
import { generateHistory } from './model/histories.ts';
import { holdersWealth } from './model/holder.ts';

const COUNT = Number(process.env.HISTORIES ?? 200);
const FIRST_SEED = Number(process.env.TEST_SEED ?? 1);
const TIMEOUT = 60_000 + 200 * COUNT;
const VARIANTS = ['price_usd', 'price_local', 'gross_usd', 'gross_local', 'net_usd', 'net_local'];

const seeds = (count) => Array.from({ length: Math.ceil(count) }, (_, i) => FIRST_SEED + i);

const tablesOf = (history, roles = ['securities', 'prices', 'fx', 'dividends', 'events', 'holdings']) =>
  Object.fromEntries(
    roles.filter((role) => history[role].length > 0).map((role) => [role, table(history[role])]),
  );

function levelsOf(history) {
  const tables = tablesOf(history);
  const settings = settle(MARKET_GROUPS, {
    'dividends.russian_threshold': history.russianThreshold,
    ...(history.follow && { 'levels.follow': history.follow }),
  });
  return runHistory(
    new Ledger(prepareMarket({ ...tables, prices: toPrices(tables.prices) }, levelSettings(settings))),
  );
}

/** The first day on which one of our columns is not the model's variant, both rebased to the first of our days. */
function firstDifference(ours, model, columns) {
  const days = model.filter(({ date }) => date >= ours[0].date);
  if (days.length !== ours.length) return `${ours.length} days, not ${days.length}`;
  for (const [t, day] of days.entries()) {
    for (const [column, variant] of Object.entries(columns)) {
      const expected = (100 * day[variant]) / days[0][variant];
      if (!(Math.abs(ours[t][column] / expected - 1) < 1e-10))
        return `${column} on ${day.date} is ${ours[t][column]}, not ${expected}`;
    }
  }
  return null;
}

function failures(count, differenceOf) {
  return seeds(count).flatMap((seed) => {
    try {
      const difference = differenceOf(seed);
      return difference ? `Seed ${seed}: ${difference}` : [];
    } catch (error) {
      return `Seed ${seed}: ${error.message}`;
    }
  });
}

const BOTH_METHODS = {
  ...Object.fromEntries(VARIANTS.map((name) => [name, name])),
  divisor_level: 'price_usd',
};

test('the histories have every kind of dividend and event', () => {
  const histories = seeds(40).map((seed) => generateHistory(seed));
  const kindsIn = (role) => new Set(histories.flatMap((history) => history[role].map(({ kind }) => kind)));
  expect([kindsIn('dividends'), kindsIn('events')]).toEqual([new Set(DIVIDEND_KINDS), new Set(EVENT_KINDS)]);
});

test(
  "every level is the holder's wealth on every day, by chain-linking and by divisor",
  { timeout: TIMEOUT },
  () => {
    const differenceOf = (seed) => {
      const history = generateHistory(seed);
      return firstDifference(recordsOf(levelsOf(history).levels), holdersWealth(history), BOTH_METHODS);
    };
    expect(failures(COUNT, differenceOf)).toEqual([]);
  },
);

test('where prices move only by the terms, no value is made or lost', { timeout: TIMEOUT }, () => {
  const differenceOf = (seed) => {
    const { levels } = levelsOf(generateHistory(seed, { isStill: true }));
    const moved = valuesOf(levels, 'gross_usd').findIndex((level) => !(Math.abs(level - 100) < 1e-9));
    return moved < 0 ? null : `the gross level moves on ${valuesOf(levels, 'date')[moved]}`;
  };
  expect(failures(COUNT / 2, differenceOf)).toEqual([]);
});

describe('a backtest', () => {
  function backtestOf(history) {
    const listed = history.securities.filter(({ security_id }) => /^(ANCHOR|[A-D])$/.test(security_id));
    const universe = table(
      listed.map(({ security_id, country }, i) => ({
        security_id,
        country,
        sector: 'Energy',
        float_cap: 5 - i,
      })),
    );
    const parameters = {
      'schedule.months': ['5', '6'],
      'schedule.day': 'third-friday',
      'schedule.cut_off': 6,
      'schedule.announcement': 5,
      'schedule.parent': 'market',
      'dividends.russian_threshold': history.russianThreshold,
    };
    const inputs = [
      { record: { role: 'universe', name: 'universe', asOf: '2024-05-06' }, table: universe },
      ...loaded(tablesOf(history, ['securities', 'prices', 'fx', 'dividends', 'events'])),
    ];
    const methodology = capWeighted({ shares: 'offset', spin_offs: 'all' });
    return calculate({ kind: 'backtest', name: 'Test', definition: { methodology, parameters } }, inputs)
      .result;
  }

  /** A review's weights are bought in a second book at its cut-off, and the holder takes that book over when it is effective. */
  function holdingsOf(history, { cutOff, effective, weights }) {
    const holdings = weights.map(([security_id, weight]) => ({ date: cutOff, security_id, weight }));
    const { values } = holdersWealth({ ...history, follow: 'none', holdings }).find(
      ({ date }) => date === effective,
    );
    return Object.entries(values).map(([security_id, weight]) => ({ date: effective, security_id, weight }));
  }

  test("and its parent are the holder's wealth on every day", { timeout: TIMEOUT }, () => {
    const differenceOf = (seed) => {
      const history = generateHistory(seed);
      const { reviews, history: result, parent } = backtestOf(history);
      const ours = recordsOf([...result.levels, ...parent]);
      const holdings = reviews.flatMap((review) => holdingsOf(history, review));
      const parentColumns = {
        parent_price_usd: 'price_usd',
        parent_gross_usd: 'gross_usd',
        parent_net_usd: 'net_usd',
      };
      return (
        (reviews.length === 2 ? null : `${reviews.length} reviews`) ??
        firstDifference(ours, holdersWealth({ ...history, follow: 'none', holdings }), BOTH_METHODS) ??
        firstDifference(ours, holdersWealth({ ...history, follow: null, holdings: [] }), parentColumns)
      );
    };
    expect(failures(COUNT / 5, differenceOf)).toEqual([]);
  });
});
