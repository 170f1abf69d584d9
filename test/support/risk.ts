import { toDay, toIso } from '../../shared/core/calendar/day.ts';
import { runReview } from '../../shared/methodologies/run-review.ts';
import { Random } from '../../src-main/demo/random.ts';
import { table } from './tables.ts';

const COUNTRIES = ['BR', 'CN', 'IN', 'KR', 'MX', 'TW', 'ZA', 'PL'];
const SECTORS = ['Energy', 'Materials', 'Financials', 'Utilities', 'Industrials', 'Health Care'];

/** Yearly volatilities of the factors that generate the returns. */
export const TRUE_RISK = { market: 0.16, country: 0.1, sector: 0.08, value: 0.05 };

/** So many weekdays after Friday 31 December 2021. */
export const weekdays = (length) =>
  Array.from({ length }, (_, i) => toDay('2022-01-03') + 7 * Math.floor(i / 5) + (i % 5));

/** Securities whose returns come from known factors, with their true covariance. */
export function factorWorld({ size = 200, length = 520, seed = 1 } = {}) {
  const random = new Random(seed);
  const rows = Array.from({ length: size }, (_, i) => ({
    security_id: `S${String(i).padStart(4, '0')}`,
    country: COUNTRIES[i % COUNTRIES.length],
    sector: SECTORS[Math.floor(i / COUNTRIES.length) % SECTORS.length],
    float_cap: random.logNormal(100, 1),
    cheapness: random.normal(),
    specific: 0.18 + 0.2 * random.uniform(),
  })).map((row) => ({ ...row, pb: 1 / (1 + 0.2 * row.cheapness) }));
  const vector = (of) => Float64Array.from(rows, of);
  const loadings = {
    Market: vector(() => TRUE_RISK.market),
    Value: vector(({ cheapness }) => cheapness * TRUE_RISK.value),
    ...Object.fromEntries(
      COUNTRIES.map((key) => [key, vector(({ country }) => (country === key) * TRUE_RISK.country)]),
    ),
    ...Object.fromEntries(
      SECTORS.map((key) => [key, vector(({ sector }) => (sector === key) * TRUE_RISK.sector)]),
    ),
  };
  const daily = () => Float64Array.from({ length }, () => random.normal() / Math.sqrt(261));
  const shocks = Object.values(loadings).map((loading) => ({ loading, shock: daily() }));
  const returns = rows.map(({ specific }, i) => {
    const exposed = shocks.filter(({ loading }) => loading[i] !== 0);
    return daily().map((own, t) =>
      exposed.reduce((total, { loading, shock }) => total + loading[i] * shock[t], own * specific),
    );
  });
  const [start, days] = [toDay('2021-12-31'), weekdays(length)];
  const sizes = vector(({ float_cap }) => float_cap);
  const total = sizes.reduce((a, b) => a + b);
  return {
    rows,
    parent: sizes.map((each) => each / total),
    truth: { specific: vector(({ specific }) => specific ** 2), loadings: Object.values(loadings) },
    history: { start, days, returns: new Map(rows.map(({ security_id }, i) => [security_id, returns[i]])) },
    data: {
      start,
      days,
      returns,
      sizes,
      countries: rows.map(({ country }) => country),
      sectors: rows.map(({ sector }) => sector),
      value: [vector(({ cheapness }) => cheapness)],
      quality: [],
    },
  };
}

/** A review that optimizes the whole of a world, by default on Ledoit-Wolf over all of its days. */
export function optimized({ rows, history }, parameters, { risk, ...inputs } = {}) {
  const steps = [
    { id: 'parent', type: 'parent' },
    { id: 'best', type: 'optimize', parameters },
  ];
  return runReview(
    { name: 'Optimized', steps, risk: risk ?? { model: 'ledoit-wolf', days: history?.days.length ?? 60 } },
    { universe: table(rows), history, ...inputs },
  );
}

/** A world as the files of a backtest: a universe at its start, securities, and prices that start at 100. */
export function worldFiles({ rows, history }) {
  const csv = (records) =>
    [Object.keys(records[0]), ...records.map(Object.values)].map((cells) => cells.join()).join('\n');
  const prices = rows.map(() => 100);
  const closes = [history.start, ...history.days].map((day, t) => ({
    date: toIso(day),
    ...Object.fromEntries(
      rows.map(({ security_id: id }, i) => [id, (prices[i] *= 1 + (history.returns.get(id)[t - 1] ?? 0))]),
    ),
  }));
  return {
    universe: csv(rows),
    securities: csv(
      rows.map(({ security_id, float_cap }) => ({ security_id, currency: 'USD', shares: float_cap / 100 })),
    ),
    prices: csv(closes),
  };
}
