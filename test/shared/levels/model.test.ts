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
  const PARENT = { parent_price_usd: 'price_usd', parent_gross_usd: 'gross_usd', parent_net_usd: 'net_usd' };

  /** The universes are float caps by identifier, by date. The reviews cut off on 9 May and 13 June. */
  function backtestOf(history, { universes, parent, upkeep }) {
    const countries = Object.fromEntries(history.securities.map((each) => [each.security_id, each.country]));
    const rowOf = ([security_id, float_cap]) => ({
      security_id,
      country: countries[security_id],
      sector: 'Energy',
      float_cap,
    });
    const parameters = {
      'schedule.months': ['5', '6'],
      'schedule.day': 'third-friday',
      'schedule.cut_off': 6,
      'schedule.announcement': 5,
      'schedule.parent': parent,
      'dividends.russian_threshold': history.russianThreshold,
    };
    const inputs = [
      ...Object.entries(universes).map(([asOf, floatCaps]) => ({
        record: { role: 'universe', name: 'universe', asOf },
        table: table(Object.entries(floatCaps).map(rowOf)),
      })),
      ...loaded(tablesOf(history, ['securities', 'prices', 'fx', 'dividends', 'events'])),
    ];
    const definition = { methodology: capWeighted(upkeep), parameters };
    const { result } = calculate({ kind: 'backtest', name: 'Test', definition }, inputs);
    return { reviews: result.reviews, ours: recordsOf([...result.history.levels, ...result.parent]) };
  }

  const holdingsOn = (date, values) =>
    Object.entries(values).map(([security_id, weight]) => ({ date, security_id, weight }));
  const valuesOn = (days, date) => days.find((day) => day.date === date).values;
  const marketOf = (history) => holdersWealth({ ...history, follow: null, holdings: [] });

  /** A review's weights are bought in a second book at its cut-off, and the holder takes that book over when it is effective. */
  function holdingsOf(history, follow, { cutOff, effective, weights }) {
    const holdings = holdingsOn(cutOff, Object.fromEntries(weights));
    return holdingsOn(effective, valuesOn(holdersWealth({ ...history, follow, holdings }), effective));
  }

  test("and its parent by market value are the holder's wealth on every day", { timeout: TIMEOUT }, () => {
    const differenceOf = (seed) => {
      const history = generateHistory(seed);
      const { reviews, ours } = backtestOf(history, {
        universes: { '2024-05-06': { ANCHOR: 5, A: 4, B: 3, C: 2, D: 1 } },
        parent: 'market',
        upkeep: { shares: 'offset', spin_offs: 'all' },
      });
      const holdings = reviews.flatMap((review) => holdingsOf(history, 'none', review));
      return (
        (reviews.length === 2 ? null : `${reviews.length} reviews`) ??
        firstDifference(ours, holdersWealth({ ...history, follow: 'none', holdings }), BOTH_METHODS) ??
        firstDifference(ours, marketOf(history), PARENT)
      );
    };
    expect(failures(COUNT / 5, differenceOf)).toEqual([]);
  });

  /**
   * On the day that a universe takes effect, the market values of its securities and of their spin-offs since its date.
   * One that was deleted counts again from the date of its addition, whether or not it trades then.
   */
  function takenOver(history, market, [dated, floatCaps], effective) {
    const events = history.events.filter(
      ({ security_id, ex_date }) => security_id in floatCaps && ex_date <= effective,
    );
    const isGone = (id) => {
      const kinds = events.filter(({ security_id }) => security_id === id).map(({ kind }) => kind);
      return (
        kinds.includes('merger') ||
        kinds.includes('delisting') ||
        kinds.lastIndexOf('deletion') > kinds.lastIndexOf('addition')
      );
    };
    const { values, floats } = market.find(({ date }) => date === effective);
    const spinOffs = events.filter(
      ({ kind, other_id, ex_date }) => kind === 'spin_off' && other_id && ex_date > dated,
    );
    return holdingsOn(
      effective,
      Object.fromEntries([
        ...spinOffs.map(({ other_id }) => [other_id, values[other_id]]),
        ...Object.keys(floatCaps).map((id) => [id, isGone(id) ? 0 : floats[id]]),
      ]),
    );
  }

  test(
    "that follows its shares, and a parent that follows its universes, are the holder's wealth too",
    { timeout: TIMEOUT },
    () => {
      const differenceOf = (seed) => {
        const history = { ...generateHistory(seed), sellsOtherSpinOffs: true };
        const market = marketOf(history);
        const allBut = (leftOut, date) => [
          date,
          Object.fromEntries(
            history.securities
              .map(({ security_id }) => [security_id, valuesOn(market, date)[security_id]])
              .filter(([id, value]) => value > 0 && id !== leftOut),
          ),
        ];
        const universes = [allBut('C', '2024-05-06'), allBut('D', '2024-06-10')];
        const { reviews, ours } = backtestOf(history, {
          universes: Object.fromEntries(universes),
          parent: 'universes',
          upkeep: { shares: 'follow', spin_offs: 'parent' },
        });
        const following = (holdings) => holdersWealth({ ...history, follow: 'all', holdings });
        const ofParent = reviews.flatMap(({ effective }, i) =>
          takenOver(history, market, universes[i], effective),
        );
        const ofIndex = reviews.flatMap((review) => holdingsOf(history, 'all', review));
        return (
          firstDifference(ours, following(ofParent), PARENT) ??
          firstDifference(ours, following(ofIndex), BOTH_METHODS)
        );
      };
      expect(failures(COUNT / 5, differenceOf)).toEqual([]);
    },
  );
});
