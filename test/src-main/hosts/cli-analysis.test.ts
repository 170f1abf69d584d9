import { readFileSync } from 'node:fs';
import * as XLSX from '@e965/xlsx';
import { describe, expect, test } from 'vitest';
import { close } from '../../support/close.ts';
import { command } from '../../support/command.ts';
import { scratch } from '../../support/files.ts';
import { structuralFaults } from '../../support/workbook-structure.ts';

const files = (tables) =>
  Object.entries(tables).flatMap(([role, content]) => [`--${role}`, scratch(`${role}.csv`, content)]);

const numbersIn = (row) =>
  Object.fromEntries(
    Object.entries(row).map(([name, text]) => [
      name,
      text === '' ? null : Number.isNaN(+text) ? text : +text,
    ]),
  );

describe('statistics of fourteen months', () => {
  const monthEnd = (i) => new Date(Date.UTC(2023, i, 0)).toISOString().slice(0, 10);
  const csv = (header, values, more = '') =>
    [header, ...values.map((value, i) => `${monthEnd(i)},${more}${value}`)].join('\n');
  const levels = csv(
    'date,level',
    [100, 102, 99, 104, 101, 107, 110, 106, 111, 115, 112, 118, 121, 117, 125],
  );
  const benchmark = csv(
    'date,level',
    [50, 50.5, 49.8, 51, 50.2, 52, 52.6, 51.9, 53, 52.5, 52.9, 54, 55, 54.2, 56],
  );
  const rates = csv(
    'date,currency,rate',
    Array.from({ length: 14 }, (_, i) => (0.03 + 0.001 * i).toFixed(3)),
    'USD,',
  );

  test('agree with NumPy', async () => {
    const { rows } = await command('statistics', ...files({ levels, benchmark, rates }));
    expect(rows.map(({ window }) => window)).toEqual(['1m', '3m', 'ytd', '1y', 'all']);
    expect(numbersIn(rows[4])).toMatchObject(
      close({
        return: 0.2107813574087467,
        volatility: 0.13531950794548137,
        sharpe: 1.2153818890949644,
        sortino: 2.3338648571984795,
        tracking_error: 0.08669811570165936,
        information_ratio: 1.2545596117477908,
        beta: 1.8169864585130122,
        up_capture: 1.7713849354287041,
        down_capture: 1.398640414691655,
        benchmark_return: 0.10201340303480788,
        benchmark_sharpe: 0.9793829552011595,
      }),
    );
    expect(rows.slice(0, 4).map((row) => +row.return)).toEqual(
      close([125 / 117 - 1, 125 / 118 - 1, 125 / 121 - 1, 125 / 99 - 1]),
    );
  });

  test('give each formula with its numbers, and say why a figure is empty', async () => {
    const { rows } = await command('statistics', ...files({ levels }), '--table', 'formulas');
    const of = (column) => rows.find((row) => row.row === 'all' && row.column === column);
    expect(of('return')).toMatchObject({
      numbers: '(125.0000 / 100.0000) ^ (12 / 14) − 1',
      result: '21.08%',
    });
    expect(of('sharpe').result).toContain('needs a risk-free rate');
    expect(of('beta').result).toContain('needs a benchmark');
  });

  test('a missing month leaves the risk empty and the return whole, with a warning', async () => {
    const { rows, err } = await command(
      'statistics',
      ...files({ levels: levels.replace('2023-03-31,104\n', '') }),
    );
    expect(numbersIn(rows.at(-1))).toMatchObject(close({ return: 0.2107813574087467, volatility: null }));
    expect(err).toContain('There is no level in 2023-03');
  });

  test('too short a series, or rates of two currencies, are refused', async () => {
    expect(await command('statistics', ...files({ levels }), '--date', '2023-01-15')).toMatchObject({
      code: 1,
      err: expect.stringContaining('need levels at two month ends'),
    });
    const both = files({ levels, rates: `${rates}\n2023-01-31,EUR,0.02` });
    expect((await command('statistics', ...both)).err).toContain('are for EUR and USD');
    expect(+(await command('statistics', ...both, '--currency', 'USD')).rows[4].sharpe).toBeCloseTo(
      1.21538188909,
      9,
    );
  });

  test("a workbook's first sheet has the summary, and its other sheets the tables and formulas", async () => {
    const out = scratch('statistics.xlsx');
    await command('statistics', ...files({ levels, benchmark }), '--out', out);
    const book = XLSX.read(readFileSync(out));
    expect(book.SheetNames).toEqual(
      expect.arrayContaining(['Return and risk', 'By month', 'Drawdowns', 'Formulas']),
    );
    expect(XLSX.utils.sheet_to_csv(book.Sheets[book.SheetNames[0]])).toContain('Calendar years');
    expect(structuralFaults(readFileSync(out))).toEqual([]);
  });
});

describe('a review that moves from 70% A and 30% GONE to half A and half B', () => {
  const rules = JSON.stringify({
    name: 'Cheapest two',
    steps: [
      { id: 'parent', type: 'parent' },
      { id: 'top', type: 'select', parameters: { by: 'pe', order: 'lowest', count: 2 } },
      { id: 'equal', type: 'weight', parameters: { by: 'equal' } },
    ],
  });
  const subject = () => [
    scratch('rules.json', rules),
    ...files({
      universe:
        'security_id,country,sector,float_cap,pe\nA,US,Energy,60,10\nB,DE,Energy,20,20\nC,US,Energy,20,40\n',
      current: 'security_id,weight\nA,0.7\nGONE,0.3\n',
    }),
    '--date',
    '2024-05-31',
  ];
  const prices = ['29', '30', '31'].flatMap((day, i) => [
    `2024-05-${day},A,10,${[100, 9000, 500][i]}`,
    `2024-05-${day},B,20,400`,
  ]);
  const market = () =>
    files({
      securities: 'security_id,currency,shares,inclusion_factor\nA,USD,100000,1\nB,EUR,100000,0.5\n',
      prices: ['date,security_id,price,volume', ...prices, '2024-06-03,A,12,1', '2024-06-03,B,24,1'].join(
        '\n',
      ),
      fx: 'date,currency,spot\n2024-05-29,EUR,0.8\n',
    });

  test('gives its trades in value, shares and days, at the prices of its date', async () => {
    const { rows } = await command(
      'trades',
      ...subject(),
      ...market(),
      '--fund',
      '10000',
      '--participation',
      '10%',
    );
    // B costs 25 dollars and trades 10,000 dollars a day. A's median day is 5,000 dollars.
    expect(rows.map(numbersIn)).toMatchObject(
      close([
        { security_id: 'B', side: 'Buy', value: 5000, shares: 200, days: 5, ownership: 0.004 },
        {
          security_id: 'GONE',
          value: -3000,
          shares: null,
          days: null,
          reason: 'Deletion. No longer in the parent',
        },
        { security_id: 'A', side: 'Sell', value: -2000, shares: -200, days: 4, ownership: 0.005 },
      ]),
    );
  });

  test('gives the fund at which each limit is first reached', async () => {
    const { rows } = await command('trades', ...subject(), ...market(), '--days', '2', '--table', 'capacity');
    expect(rows.map(({ security_id, fund }) => [security_id, +fund])).toEqual(
      close([
        ['B', 8000],
        ['A', 100_000],
      ]),
    );
    expect((await command('trades', ...subject(), '--fund', '0')).code).toBe(1);
  });

  test('prints a threshold as inputs that the review takes', async () => {
    const [{ overtype, ...row }] = (
      await command('threshold', ...subject(), '--security', 'C', '--input', 'pe')
    ).rows;
    expect(row).toMatchObject({ change: 'enter', now: '40', threshold: '19.99' });
    const { rows } = await command('review', ...subject(), '--overtype', overtype);
    expect(rows.map(({ selected }) => selected)).toEqual(['true', 'false', 'true']);
  });
});
