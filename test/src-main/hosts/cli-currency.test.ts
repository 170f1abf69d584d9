import { expect, test } from 'vitest';
import { command } from '../../support/command.ts';
import { scratch } from '../../support/files.ts';

const files = (contents) =>
  Object.entries(contents).flatMap(([role, content]) => [`--${role}`, scratch(`${role}.csv`, content)]);
const FX = 'date,currency,spot,forward_1w,forward_1m\n2008-12-30,CAD,1.25,1.25,1.25\n2009-01-30,CAD,2,2,2\n';
const index = (name, ...more) =>
  command(
    name,
    ...files({
      weights: 'date,currency,weight\n2008-12-01,CAD,1\n',
      fx: FX,
      rates: 'date,currency,rate\n2008-12-01,USD,0\n',
    }),
    '--home',
    'usd',
    '--from',
    '2008-12-31',
    '--to',
    '2009-01-30',
    ...more,
  );

test('hedge and currency-index print a level a weekday, from 100', async () => {
  const [hedge, held] = [await index('hedge'), await index('currency-index')];
  expect([hedge.rows.length, hedge.rows[0].level, hedge.rows.at(-1).level, held.rows.at(-1).level]).toEqual([
    23,
    '100',
    '137.5',
    '62.5',
  ]);
  expect((await index('hedge', '--currency-ratio', 'CAD=50%', '--cash', '0.2')).rows.at(-1).level).toBe(
    '115',
  );
});

test('a day is laid open, with a quote overtyped', async () => {
  const { out } = await index('hedge', '--inspect', 'CAD=2009-01-30', '--overtype', 'spot=2.5');
  expect(out).toMatch(/Spot \(spot\) on 2009-01-30: 2, overtyped with 2.5[^]*Level: .* = 150.000000/);
});

test('a wrong call and bad input have their own exit codes', async () => {
  const codes = [
    index('hedge', '--to', '30/01/2009'),
    index('currency-index', '--cash', '0.1'),
    index('hedge', '--cash', '5'),
    index('hedge', '--home', 'EUR'),
  ];
  expect((await Promise.all(codes)).map(({ code }) => code)).toEqual([2, 2, 1, 1]);
});

test("a universe's currencies are hedged, and the hedge's levels converted and fixed", async () => {
  const workspace = ['--workspace', scratch('test.iwb')];
  const universe = 'security_id,country,sector,float_cap,currency\nA,CA,Energy,5,CAD\n';
  await command(
    'currency-weights',
    ...files({ universe }),
    '--date',
    '2008-12-01',
    '--save',
    'Mix',
    ...workspace,
  );
  await index('hedge', '--weights', 'dataset:Mix', '--save', 'Hedge', ...workspace);
  await command('runs', 'keep-levels', 'Hedge', 'Kept', ...workspace);

  const converted = await command(
    'convert',
    '--levels',
    'dataset:Kept',
    ...files({ fx: FX }),
    '--currency',
    'CAD',
    ...workspace,
  );
  const fixed = await command(
    'jst-fixing',
    '--levels',
    'dataset:Kept',
    ...files({ fixings: 'date,jst_1000\n2009-01-01,100\n2009-02-02,80\n' }),
    ...workspace,
  );
  expect([converted.rows.at(-1).level, fixed.rows.at(-1).level]).toEqual(['220', '110']);
});
