/** What a backtest logs, warns of and refuses. */
import { expect, it } from 'vitest';
import { snapshotsFrom } from '../../../shared/backtest/schedule.ts';
import { backtest, priced } from '../../support/backtests.ts';
import { recordsOf } from '../../support/tables.ts';

const [MAY, NOVEMBER, EX] = ['2024-05-17', '2024-11-15', '2024-07-10'];

function afterEvent(event, securities) {
  const run = backtest({
    securities: { A: priced(10), B: priced(10), ...securities },
    universes: { [MAY]: { A: 1, B: 1 } },
    events: [{ ex_date: EX, security_id: 'A', ...event }],
    set: { 'schedule.to': '2024-07-31' },
  });
  return recordsOf(run.log)
    .filter(({ source }) => source === 'Between reviews')
    .map(({ date, change, reason }) => `${date} ${change}: ${reason}`);
}

it.each([
  [{ kind: 'merger', cash: 10 }, 'Deletion: Acquired for cash'],
  [{ kind: 'merger', cash: 10, other_id: 'B' }, 'Deletion: Acquired for cash'],
  [{ kind: 'merger', new_shares: 1, other_id: 'B' }, 'Deletion: Acquired by B, which gains its shares'],
  [{ kind: 'delisting' }, 'Deletion: Delisted'],
  [{ kind: 'split', new_shares: 2 }, 'Shares: A split event multiplies its shares by 2'],
])('logs %o once', (event, entry) => expect(afterEvent(event, {})).toEqual([`${EX} ${entry}`]));

it('logs a spin-off when it is detached, and again when it trades', () => {
  const securities = { A: priced(10, { [EX]: 7 }), S: priced(null, { '2024-07-15': 3 }) };
  expect(afterEvent({ kind: 'spin_off', new_shares: 1, other_id: 'S' }, securities)).toEqual([
    `${EX} Addition: Spun off from A`,
    '2024-07-15 Addition: The spin-off trades, and replaces its detached line',
  ]);
});

it('logs a security that a review deletes under that review alone, and has no idle setting to name', () => {
  const run = backtest({
    securities: { A: priced(10), B: priced(10) },
    universes: { [MAY]: { A: 1, B: 1 }, [NOVEMBER]: { A: 1 } },
    set: { 'schedule.months': ['5', '11'] },
  });
  expect(run.changes).toEqual([]);
  expect(run.warnings.join()).not.toContain('schedule.month');
});

it('names the reviews that saw no newer universe, or no fundamentals', () => {
  const { warnings } = backtest({
    securities: { A: priced(10) },
    universes: { [MAY]: { A: 1 } },
    fundamentals: {
      '2024-06-03': [{ name: 'security_id', label: 'Security', format: 'text', values: ['A'] }],
    },
    set: { 'schedule.oldest': 182 },
  });
  expect(warnings).toEqual([
    expect.stringContaining('1 review, from 2024-11-29, saw no newer universe'),
    expect.stringContaining('1 review, from 2024-05-31, saw no fundamentals'),
  ]);
});

it('puts versions in order of date, and refuses one with none', () => {
  const versions = [
    { asOf: NOVEMBER, table: 'later' },
    { asOf: MAY, table: 'earlier' },
  ];
  expect(snapshotsFrom(versions, 'universe').map(({ table }) => table)).toEqual(['earlier', 'later']);
  expect(() => snapshotsFrom([...versions, { asOf: null }], 'universe')).toThrow('has no as-of date');
});

it("logs a change of a constituent's inclusion factor, and none of another security's", () => {
  const run = backtest({
    securities: { A: priced(10), OUT: priced(10) },
    universes: { [MAY]: { A: 1 } },
    rows: ['A', 'OUT'].map((security_id) => ({
      date: '2024-07-06',
      security_id,
      price: 10,
      inclusion_factor: 0.5,
    })),
    set: { 'schedule.to': '2024-07-31' },
  });
  expect(run.changes).toEqual([expect.stringMatching(/^A Offset: .* its shares by 0.5, .* factor by 2$/)]);
});
