import { describe, expect, test } from 'vitest';
import * as library from '../../src-main/engine.ts';
import { close } from '../support/close.ts';
import { command } from '../support/command.ts';
import { scratch } from '../support/files.ts';
import { factorWorld, worldFiles } from '../support/risk.ts';
import { refusal, total } from '../support/tables.ts';

describe('risk', () => {
  const texts = worldFiles(factorWorld({ size: 48, length: 300, seed: 7 }));
  const files = () =>
    Object.fromEntries(
      ['universe', 'securities', 'prices'].map((role) => [role, scratch(`${role}.csv`, texts[role])]),
    );
  const risk = (more) => library.risk({ methodology: 'equal-weight', ...files(), ...more });

  test("gives the command's figures, and contributions that add up to them", async () => {
    const result = await risk();
    const options = Object.entries(files()).flatMap(([role, path]) => [`--${role}`, path]);
    const [printed] = (await command('risk', 'equal-weight', ...options)).rows;
    const { volatility, trackingError, beta, parentVolatility } = result;
    expect([volatility, trackingError, beta, parentVolatility]).toEqual(
      close(
        ['predicted_volatility', 'predicted_tracking_error', 'predicted_beta', 'parent_volatility'].map(
          (name) => Number(printed[name]),
        ),
      ),
    );
    for (const rows of [result.sources, result.securities])
      expect(
        ['to_volatility', 'to_tracking_error', 'to_beta'].map((name) => total(rows.map((row) => row[name]))),
      ).toEqual(close([volatility, trackingError, beta]));
    expect(result.sources.at(-1).source).toBe('Specific');
    expect(result.factors).toContainEqual(
      expect.objectContaining({ factor: 'Brazil', active_exposure: expect.any(Number) }),
    );
    expect(result.securities[0]).toMatchObject({ security_id: expect.any(String), weight: close(1 / 48) });
  });

  test('takes a model without factors, and refuses a review without prices', async () => {
    expect(await risk({ riskModel: 'ledoit-wolf', riskDays: 100 })).toMatchObject({
      basis: expect.stringContaining('Ledoit-Wolf on 100 daily returns'),
      sources: [],
      factors: [],
    });
    expect((await refusal(() => risk({ securities: undefined, prices: undefined }))).message).toContain(
      'this review has none',
    );
  });
});

/** The parent is 60%, 30% and 10%. A cap of 50% makes it 50%, 37.5% and 12.5%. */
const CAPPED = {
  methodology: {
    name: 'Capped',
    steps: [
      { id: 'parent', type: 'parent' },
      { id: 'cap', type: 'group_cap', parameters: { by: 'security_id', max: 0.5 } },
    ],
  },
  universe: Object.entries({ A: 60, B: 30, C: 10 }).map(([security_id, float_cap]) => ({
    security_id,
    float_cap,
    country: 'US',
    sector: 'Energy',
  })),
  current: Object.entries({ A: 0.625, B: 0.375 }).map(([security_id, weight]) => ({ security_id, weight })),
};

describe('trades', () => {
  // Each security is worth 1,000,000, and trades 10,000 a day.
  const market = {
    securities: [...'ABC'].map((security_id) => ({ security_id, currency: 'USD', shares: 100_000 })),
    prices: ['2024-03-04', '2024-03-05'].flatMap((date) =>
      [...'ABC'].map((security_id) => ({ date, security_id, price: 10, volume: 1000 })),
    ),
  };

  test('sizes each trade, and finds the fund that first reaches each limit', async () => {
    const { trades, capacity } = await library.trades({
      ...CAPPED,
      ...market,
      fund: 80_000,
      participation: 0.5,
      days: 3,
      ownership: 0.1,
    });
    expect(trades.toSorted((a, b) => a.value - b.value)).toMatchObject(
      close(
        [
          {
            security_id: 'A',
            side: 'Sell',
            value: -10_000,
            shares: -1000,
            days: 2,
            ownership: 0.04,
            current_weight: 0.625,
            weight: 0.5,
          },
          {
            security_id: 'C',
            side: 'Buy',
            value: 10_000,
            shares: 1000,
            days: 2,
            ownership: 0.01,
            current_weight: 0,
            weight: 0.125,
          },
        ],
        8,
      ),
    );
    expect(capacity).toMatchObject(
      close(
        [
          { limit: expect.stringContaining('days'), fund: (3 * 0.5 * 10_000) / 0.125 },
          { limit: expect.stringContaining('float'), fund: (0.1 * 1_000_000) / 0.5, security_id: 'A' },
        ],
        8,
      ),
    );
  });

  test('has values but no shares without prices, and refuses a participation of over 100%', async () => {
    expect((await library.trades(CAPPED)).trades[0]).toMatchObject({
      value: expect.any(Number),
      shares: null,
      days: null,
    });
    expect((await refusal(() => library.trades({ ...CAPPED, participation: 20 }))).message).toContain(
      'Share of daily volume',
    );
  });
});

describe('sweep', () => {
  const sweep = (key) => library.sweep({ ...CAPPED, vary: [{ key, from: 0.3, to: 0.6, points: 4 }] });

  test('measures each point against the review as it was given, and says why a point has no review', async () => {
    expect((await sweep('cap.max')).points).toMatchObject(
      close([
        { 'cap.max': 0.3, moved: null, refusal: expect.stringContaining('add up to only 90.00%') },
        // 40%, 40% and 20%.
        { 'cap.max': 0.4, moved: 0.1, constituents: 3, active_share: 0.2, turnover: 0.225, refusal: null },
        { 'cap.max': 0.5, moved: 0, active_share: 0.1, turnover: 0.125 },
        { 'cap.max': 0.6, moved: 0.1, active_share: 0, turnover: 0.1 },
      ]),
    );
  });

  test('refuses a parameter that the methodology lacks', async () => {
    expect((await refusal(() => sweep('cap.maximum'))).message).toContain(
      '"cap.maximum" is no numeric parameter',
    );
  });
});
