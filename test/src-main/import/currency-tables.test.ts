import { expect, test } from 'vitest';
import { read } from '../../support/files.ts';
import { refusal } from '../../support/tables.ts';

test.each([
  [
    'rates',
    'date,currency,rate\n2024-01-02,USD,5.25\n',
    'row 2, column "rate": The USD deposit rate of 2024-01-02 is 5.25, which is 525% a year. That looks like a percentage.',
  ],
  ['rates', 'date,currency,rate\n2020-01-02,EUR,-0.45\n', 'EUR deposit rate of 2020-01-02'],
  ['rates', 'date,currency,rate\n2021-01-04,USD,0.14\n', 'looks like a percentage'],
  [
    'weights',
    'date,currency,weight\n2024-01-02,BRL,0.5\n2024-01-02,INR,0.3\n',
    'The weights of 2024-01-02 (BRL and INR) sum to 0.8',
  ],
  ['fx', 'date,currency,spot\n2024-01-02,BRL,0\n', 'Spot must be positive'],
  ['fx', 'date,currency,spot\n2024-01-02,USD,1.09\n', 'USD itself must be 1'],
  ['fx', 'date,currency,spot,forward_1m\n2024-01-02,EUR,0.9,21.7\n', 'Is it in points'],
  [
    'fx',
    'date,currency,spot\n2024-01-02,BRL,5\n2024-01-02,BRL,5.1\n',
    'row 3, column "spot": Duplicate date and currency: "2024-01-02, BRL" is also in row 2, with a different spot.',
  ],
])('%s: case %# is refused', async (kind, content, message) => {
  expect((await refusal(() => read(kind, content))).message).toContain(message);
});

test('a high rate passes for a high-yielding currency, or once its unit is given', async () => {
  const rateOf = async (row, unit?) =>
    (await read('rates', `date,currency,rate\n2024-01-02,${row}\n`, { columns: { rate: { unit } } }))
      .records[0].rate;
  expect([
    await rateOf('TRY,0.45'),
    await rateOf('USD,5.25', 'percent'),
    await rateOf('ARS,1.2', 'fraction'),
    await rateOf('USD,14%'),
  ]).toEqual([0.45, 0.0525, 1.2, 0.14]);
});

test('a repeated row is dropped, a missing quote stays missing, and a month stands for its close', async () => {
  expect(
    (
      await read('fx', 'date,currency,spot\n2024-01-02,BRL,5\n2024-01-02,BRL,5\n2024-01-03,BRL,ND\n')
    ).records.map(({ spot }) => spot),
  ).toEqual([5, null]);
  expect((await read('levels', 'Date,Close\n2024-03,100\n')).records).toEqual([
    { date: '2024-03-29', level: 100 },
  ]);
});
