import { configure } from '../../shared/methodologies/configure.ts';
import { FRONTIER_100 } from '../../shared/methodologies/frontier/preset.ts';
import { runReview } from '../../shared/methodologies/run-review.ts';
import { table, valuesOf } from './tables.ts';

/** Limits that a handful of securities cannot break, for stories about other rules. */
export const LOOSE = {
  'count.min': 1,
  'country_cap.two_largest': 1,
  'concentration.rule': 'own',
  'concentration.max': 1,
  'concentration.large': 1,
  'concentration.large_total': 1,
  'concentration.buffer': 0,
};

/** From { A: 10, B: { float_cap: 5, country: 'KE' } }: liquid, long-listed and Vietnamese unless it says otherwise. */
export const frontierUniverse = (securities) =>
  table(
    Object.entries(securities).map(([security_id, each]) => ({
      security_id,
      country: 'VN',
      sector: 'Energy',
      atvr: 0.5,
      low_foreign_room: false,
      first_trade_date: '2000-01-03',
      ...(typeof each === 'number' ? { float_cap: each } : each),
    })),
  );

const currentTable = (byId) =>
  table(
    Object.entries(byId).map(([security_id, each]) => ({
      security_id,
      ...(typeof each === 'number' ? { weight: each } : each),
    })),
  );

export function frontier(securities, { set = {}, current, ...inputs } = {}) {
  const review = runReview(configure(FRONTIER_100, { ...LOOSE, ...set }), {
    universe: frontierUniverse(securities),
    current: Array.isArray(current) ? current : current && currentTable(current),
    date: '2024-05-31',
    ...inputs,
  });
  const ids = valuesOf(review.securities, 'security_id');
  const of = (name) => Object.fromEntries(ids.map((id, row) => [id, valuesOf(review.result, name)[row]]));
  return { ...review, of, selected: ids.filter((id) => of('selected')[id]).join('') };
}

export const closeToAll = (expect, byId) =>
  Object.fromEntries(Object.entries(byId).map(([id, value]) => [id, expect.closeTo(value, 12)]));
