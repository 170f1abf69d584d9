import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { doubtDates } from '../../../shared/market/fund-history/describe.ts';
import { fundOf } from '../../../shared/market/fund-history/fund.ts';
import {
  fundDatasets,
  listActions,
  renamingsTable,
} from '../../../shared/market/fund-history/fund-history.ts';
import { calculate } from '../../../shared/runs/calculate.ts';
import { generateFund } from '../../../src-main/demo/fund.ts';
import { close } from '../../support/close.ts';
import { recordsOf, refusal, table, valuesOf } from '../../support/tables.ts';

const AS_FOUND = { confirmed: [], rejected: [] };

function levelsOf(fund, choices = AS_FOUND, kinds = ['securities', 'prices', 'fx', 'events']) {
  const inputs = fundDatasets(fund, listActions(fund, choices), kinds).map((each) => ({
    ...each,
    record: { role: each.kind, asOf: null },
  }));
  const { result } = calculate({ kind: 'levels', name: 'Fund', definition: {} }, inputs);
  return valuesOf(result.levels, 'price_usd');
}

/** Each line is a ticker, a name, a quantity, a price and perhaps more. Three steady holdings stand for the rest of the fund. */
function history(...days) {
  const steady = ['X', 'Y', 'Z'].map((letter) => [`REST${letter}`, `Rest${letter}${letter} Rail`, 1000, 10]);
  const files = days.map((lines, i) => ({
    name: `${i}.csv`,
    asOf: `2024-03-0${4 + i}`,
    table: table(
      [...lines, ...steady].map(([security_id, name, shares, price, more]) => ({
        ...{
          security_id,
          name,
          shares,
          market_value: shares * price,
          country: 'US',
          exchange: 'NASDAQ',
          currency: 'USD',
        },
        ...more,
      })),
    ),
  }));
  return fundOf(files, 0);
}

const found = (fund) =>
  listActions(fund, AS_FOUND).map(({ key, kind, terms, isApplied }) => [key, kind, terms, isApplied]);

it("a fund's holdings alone give its index's levels, through splits, a spin-off, a new ticker and a replacement", () => {
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 1e6 }), (seed) => {
      const { files, levels } = generateFund(seed, { companies: 12, days: 30, from: '2024-02-01' });
      const fund = fundOf(files.toReversed(), 0);
      expect(found(fund).map(([, kind, terms]) => [kind, terms.replace(/ [A-Z\d]{4} /, ' ')])).toEqual([
        ['split', '4 for 1'],
        ['spin_off', '1 for 2'],
        ['split', '1 for 10'],
      ]);
      // The fund rounds its quantities to whole shares.
      const published = valuesOf(levels, 'level').map((level) => level / 10);
      expect(levelsOf(fund, { confirmed: ['all'], rejected: [] })).toEqual(close(published, 2));
    }),
    { numRuns: 8 },
  );
});

describe('quantities', () => {
  it('show a split, which can be rejected', () => {
    const fund = history([['AAA', 'Alpha', 100, 300]], [['AAA', 'Alpha', 150, 220]]);
    expect(found(fund)).toEqual([['AAA@2024-03-05', 'split', '3 for 2', true]]);
    // Half of the fund gains 10%, or else falls from 300 to 220.
    expect(levelsOf(fund)).toEqual(close([100, 105], 9));
    expect(levelsOf(fund, { confirmed: [], rejected: ['AAA'] })).toEqual(
      close([100, 50 + (50 * 220) / 300], 9),
    );
  });

  it('show no split in an issue of shares, or in a crash', () => {
    const fund = history(
      [['AAA', 'Alpha', 100, 300]],
      [['AAA', 'Alpha', 150, 297]],
      [['AAA', 'Alpha', 150, 150]],
    );
    expect(found(fund)).toEqual([]);
  });

  it('show a spin-off, which counts only once it is confirmed', () => {
    const fund = history(
      [['AAA', 'Alpha', 300, 100]],
      [
        ['AAA', 'Alpha', 300, 80],
        ['KID', 'Kidder', 100, 60],
      ],
    );
    expect(found(fund)).toEqual([['AAA@2024-03-05', 'spin_off', '1 KID for 3', false]]);
    expect(levelsOf(fund)).toEqual(close([100, 90], 9));
    expect(levelsOf(fund, { confirmed: ['AAA@2024-03-05'], rejected: [] })).toEqual(close([100, 100], 9));
  });

  it('that were not found cannot be confirmed', async () => {
    const fund = history([['AAA', 'Alpha', 100, 300]], [['AAA', 'Alpha', 200, 150]]);
    const { message } = await refusal(() => listActions(fund, { confirmed: ['BBB'], rejected: [] }));
    expect(message).toBe('No split or spin-off was found for "BBB". Those found are: AAA@2024-03-05.');
  });
});

describe('a security is followed', () => {
  const [OLD, NEW] = [{ isin: 'US00999Z1057' }, { isin: 'US00999Z2048' }];

  it.each([
    ['a new ticker and name, by its ISIN', ['AAA', 'Alpha', 100, 300, OLD], ['ZZZ', 'Zeta', 100, 330, OLD]],
    [
      'a new ticker and ISIN, by its name',
      ['AAA', 'Alpha', 100, 300, OLD],
      ['ZZZ', 'Alpha Inc', 100, 330, NEW],
    ],
    [
      'a new name and ISIN, by its ticker and quantity',
      ['ZZZ', 'Alpha', 100, 300, OLD],
      ['ZZZ', 'Zeta', 100, 330, NEW],
    ],
  ])('through %s', (_, before, after) => {
    const fund = history([before], [after]);
    expect(recordsOf(renamingsTable(fund))).toMatchObject([
      { date: '2024-03-05', security_id: 'ZZZ', old_id: before[0] },
    ]);
    expect(levelsOf(fund)).toEqual(close([100, 105], 9));
  });

  it('to a new line, while a remnant stays on the old one', () => {
    const [old, fresh] = [
      ['AAA', 'Alpha', 1, 300, OLD],
      (price) => ['-', 'Alpha Companies', 400, price, NEW],
    ];
    const fund = history([['AAA', 'Alpha', 100, 300, OLD]], [old, fresh(75)], [old, fresh(82.5)]);
    expect(levelsOf(fund)).toEqual(close([100, 100, 105], 9));
  });

  it('but not to another company that takes its ticker later', () => {
    const fund = history([['AAA', 'Alpha', 100, 300, OLD]], [], [['AAA', 'Zeta', 7, 20, NEW]]);
    expect([...fund.ids.values()].filter((id) => id.startsWith('AAA')).sort()).toEqual(['AAA', 'AAA.2']);
    expect(levelsOf(fund)).toEqual(close([100, 100, 100], 9));
  });
});

it('prices are in the market currency, at the rates that the files state', () => {
  const yen = (fx_rate) => ({ currency: 'JPY', fx_rate, country: 'JP', exchange: 'Tokyo' });
  const fund = history([['9990', 'Alpha', 100, 10, yen(150)]], [['9990', 'Alpha', 100, 10, yen(160)]]);
  const [prices, fx] = fundDatasets(fund, [], ['prices', 'fx']);
  expect([...prices.prices[0].price]).toEqual([1500, 1600]);
  expect(valuesOf(fx.table, 'spot')).toEqual([150, 160]);
});

it('universes and weights are kept for the first day, month ends and changes of members', () => {
  const [a, b] = [
    ['AAA', 'Alpha', 100, 300],
    ['BBB', 'Beta', 1000, 40],
  ];
  const datasets = fundDatasets(history([a], [a], [a, b], [a, b], [a, b]), [], ['universe', 'holdings']);
  expect(datasets.map(({ asOf }) => asOf)).toEqual(['2024-03-04', '2024-03-06', '2024-03-08', null]);
  const weights = recordsOf(datasets[3].table).filter(({ security_id }) => security_id === 'AAA');
  expect(weights.map(({ weight }) => weight)).toEqual(close([0.5, 0.3, 0.3]));
});

describe('dates', () => {
  const { files } = generateFund(1, { companies: 8, days: 30 });

  it('that are a weekday late are given away by the holidays, and put right by a shift', () => {
    const late = files.slice(0, -1).map((file, i) => ({ ...file, asOf: files[i + 1].asOf }));
    expect(doubtDates(fundOf(late, 0))).toContain('2023-12-26 and 2024-01-02');
    expect(doubtDates(fundOf(late, -1))).toBeNull();
    expect(fundOf(late, -1).snapshots.map(({ day }) => day)).toEqual(
      fundOf(files.slice(0, -1), 0).snapshots.map(({ day }) => day),
    );
  });

  it('may be shared by copies of a file, but not by two funds', async () => {
    expect(fundOf([files[0], files[0], files[1]], 0).snapshots).toHaveLength(2);
    const { message } = await refusal(() => fundOf([files[0], { ...files[1], asOf: files[0].asOf }], 0));
    expect(message).toContain('also describes the close of 2023-12-01');
  });
});
