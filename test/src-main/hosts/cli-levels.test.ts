import { expect, test } from 'vitest';
import { command } from '../../support/command.ts';
import { scratch } from '../../support/files.ts';

const PRICES = 'date,security_id,price,volume\n2024-01-05,A,10,\n2024-01-08,A,12.5,300\n';
const files = (more = {}) =>
  Object.entries({ securities: 'security_id,currency,shares\nA,USD,8\n', prices: PRICES, ...more }).flatMap(
    ([role, content]) => [`--${role}`, scratch(`${role}.csv`, content)],
  );

test("levels prints the contract's columns, a row a weekday", async () => {
  const { out } = await command('levels', ...files(), '--base-value', '1000');
  expect(out.split('\n').map((line) => line.split(',').slice(0, 8).join())).toEqual([
    'date,price_usd,price_local,gross_usd,gross_local,net_usd,net_local,divisor',
    '2024-01-05,1000,1000,1000,1000,1000,1000,0.08',
    '2024-01-08,1250,1250,1250,1250,1250,1250,0.08',
    '',
  ]);
});

test("a fault that only the calculation finds still names the file's own row", async () => {
  const { code, err } = await command(
    'levels',
    ...files({ events: 'Our events\n\nex_date,security_id,kind,new_shares\n\n2024-01-08,B,split,2\n' }),
  );
  expect([code, err]).toEqual([
    1,
    expect.stringMatching(/events\.csv, row 5, column "security_id": "B" is an unknown security/),
  ]);
});

test('prices are stored and exported unchanged, and a saved run answers for any day', async () => {
  const workspace = ['--workspace', scratch('test.iwb')];
  await command('levels', ...files(), '--save', 'Index', ...workspace);
  expect((await command('datasets', 'export', 'prices.csv', ...workspace)).out).toBe(PRICES);
  expect((await command('runs', 'export', 'Index', '--day', '2024-01-08', ...workspace)).rows).toMatchObject([
    { security_id: 'A', initial_usd: '80', adjusted_usd: '100' },
  ]);
  await command('datasets', 'delete', 'prices.csv', '--force', ...workspace);
  expect((await command('runs', 'export', 'Index', '--day', '2024-01-08', ...workspace)).err).toContain(
    'has been deleted',
  );
});

test('a universe is cut to a region as it was on a day', async () => {
  const universe = scratch(
    'u.csv',
    'security_id,country,sector,float_cap\nA,GR,Energy,1\nB,BR,Energy,1\nC,US,Energy,1\n',
  );
  const kept = async (region) =>
    (await command('normalize', 'universe', universe, '--region', region)).rows.map(({ country }) => country);
  expect([await kept('em@2010-01-04'), await kept('em@2015-01-05')]).toEqual([['BR'], ['GR', 'BR']]);
  expect((await command('regions', 'gcc', '--date', '2010-01-04')).rows).toHaveLength(6);
});
