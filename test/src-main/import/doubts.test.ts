import { expect, test } from 'vitest';
import { groupLikeProblems } from '../../../shared/core/like-problems.ts';
import { mainUnit } from '../../../shared/core/reference/currencies.ts';
import { command } from '../../support/command.ts';
import { scratch } from '../../support/files.ts';
import { lines, readNamed } from './reading.ts';

const read = (kind, content, mapping?) => readNamed('input.csv', kind, content, mapping);
const causes = ({ warnings }) => warnings.map(({ cause }) => cause).join('\n');

test('a repeated event or dividend counts once, and two that differ in any cell both count', async () => {
  const events = await read(
    'events',
    lines('ex_date,security_id,kind,new_shares', '2031-03-05,AAA,split,2', '2031-03-05,AAA,split,2'),
  );
  expect([events.records.length, causes(events)]).toEqual([
    1,
    expect.stringContaining('"AAA" on 2031-03-05 repeats row 2'),
  ]);
  const dividends = await read(
    'dividends',
    lines('ex_date,security_id,amount,note', '2031-03-05,AAA,1,interim', '2031-03-05,AAA,1,final'),
  );
  expect(dividends.records).toHaveLength(2);
});

const spots = (currency, ...rates) =>
  lines('date,currency,spot', ...rates.map((rate, i) => `2031-03-0${i + 3},${currency},${rate}`));

test('a rate that spikes is named with its day, and a devaluation or redenomination is not', async () => {
  expect(causes(await read('fx', spots('JPY', 150, 1.5, 150)))).toMatch(
    /JPY goes from 150 to 1.5 for 1 USD on 2031-03-04/,
  );
  expect(causes(await read('fx', spots('EGP', 30, 48, 30.5)))).toMatch(/EGP .* on 2031-03-04/);
  expect(causes(await read('fx', spots('EGP', 30, 48, 49)))).toBe('');
  expect(
    causes(
      await read(
        'fx',
        lines('date,currency,spot,ici', '2031-03-03,TRY,1350000,1', '2031-03-04,TRY,1.35,1000000'),
      ),
    ),
  ).toBe('');
});

test('rates that are upside down are doubted, and the hint puts them right', async () => {
  expect((await read('fx', spots('JPY', 0.008))).warnings).toMatchObject([{ option: '--fx-quotes in-base' }]);
  expect(await read('fx', spots('JPY', 0.008), { fx: { quotes: 'in-base' } })).toMatchObject({
    warnings: [],
    records: [{ spot: 125 }],
  });
});

const CAPS = lines(
  'symbol,country,sector,marketCap,currency',
  'AAA,KR,Energy,2600,KRW',
  'BBB,US,Energy,3,USD',
  'CCC,GB,Energy,4,GBp',
);

test('market caps in their own currencies are doubted, and sizes in one unit are not', async () => {
  expect(causes(await read('universe', CAPS))).toMatch(/own currency \(GBP, KRW and USD\)/);
  for (const header of ['float_cap', 'Market Cap (USD m)'])
    expect(causes(await read('universe', CAPS.replace('marketCap', header)))).toBe('');
  expect(causes(await read('universe', CAPS, { size_rates: 'none' }))).toBe('');
  expect(
    causes(
      await read('universe', lines('id,country,sector,float_cap', 'A,KR,Energy,KRW 5', 'B,US,Energy,USD 5')),
    ),
  ).toMatch(/KRW and USD/);
});

test('given rates, the caps are converted to dollars, and a currency with no rate is refused', async () => {
  const fx = scratch('fx.csv', lines('date,currency,spot', '2031-03-03,KRW,1300', '2031-03-04,KRW,1250'));
  const normalize = (...args) =>
    command('normalize', 'universe', scratch('caps.csv', CAPS), '--size-rates', `${fx}@2031-03-03`, ...args);
  expect((await normalize()).err).toContain('There is no rate to convert sizes in GBP with.');
  const { out, err } = await normalize('--size-rates', 'GBP=0.8');
  expect(
    out
      .trim()
      .split('\n')
      .slice(1)
      .map((row) => row.split(',')[3]),
  ).toEqual(['2', '3', '5']);
  expect(err).toContain('converted to USD, at 0.8 GBP and 1,300 KRW for 1 USD');
});

test('midnights in UTC are doubted and can be moved, and closes stamped in UTC are left alone', async () => {
  const stamped = (time, ...days) =>
    lines('Date,AAA', ...days.map((day) => `2031-03-${day} ${time}+00:00,10`));
  const [sundayToTuesday, toFriday] = [
    stamped('23:00:00', '02', '03', '04'),
    stamped('21:00:00', '05', '06', '07'),
  ];
  expect((await read('prices', sundayToTuesday)).warnings).toMatchObject([
    { row: 2, option: '--move-dates utc-to-next-day' },
  ]);
  expect(await read('prices', sundayToTuesday, { move_dates: 'utc-to-next-day' })).toMatchObject({
    warnings: [],
    summary: [{ first_date: '2031-03-03', last_date: '2031-03-05' }],
  });
  expect((await read('prices', toFriday)).warnings).toEqual([]);
});

test('month ends on a weekend are doubted and can be moved, and a Sunday of daily prices is not', async () => {
  const monthly = lines('Date,AAA', '2031-04-30,10', '2031-05-31,11', '2031-06-30,12');
  expect(causes(await read('prices', monthly))).toMatch(/2031-05-31 of AAA is on a weekend/);
  expect((await read('prices', monthly, { move_dates: 'weekend-to-friday' })).records[1].date).toBe(
    '2031-05-30',
  );
  expect(
    causes(await read('prices', lines('Date,AAA', '2031-08-28,10', '2031-08-31,11', '2031-09-01,11'))),
  ).toBe('');
});

test("one security's fields in an unknown language are doubted, and the hint reads them rightly", async () => {
  const file = lines('Date,Avaus,Ylin,Alin,Päätös', '2031-03-04,10,11,9,10.5', '2031-03-05,10.5,12,10,11');
  expect((await read('prices', file)).warnings).toMatchObject([
    { option: '--map price=HEADER --from-file-name security_id' },
  ]);
  const told = await read('prices', file, {
    columns: { price: { source: 'Päätös' }, security_id: { file_name: true } },
  });
  expect(told.records.map(({ price }) => price)).toEqual([10.5, 11]);
  expect(
    (await read('prices', lines('Date,Alpha,Beta,Gamma,Delta', '2031-03-04,10,50,9,200'))).warnings,
  ).toEqual([]);
});

test('a thousand fils make a dinar', () => {
  expect(mainUnit('KWF')).toEqual({ currency: 'KWD', divisor: 1000 });
});

test('like problems become one with a count, and a few stay apart', () => {
  const missing = [2, 3, 5, 8].map((row) => ({ row, column: 'Size', cause: 'Size is missing.' }));
  const cash = ['A', 'B', 'C', 'D'].map((name, row) => ({
    row,
    cause: `"${name}" is not an equity (${name}).`,
  }));
  expect(groupLikeProblems([...missing, ...cash, { cause: 'Another.' }]).map(({ cause }) => cause)).toEqual([
    'Size is missing. This holds for 4 rows in all: also 3, 5 and 8.',
    '"A" is not an equity (A). This holds for 4 rows in all, with "B", "C" and "D".',
    'Another.',
  ]);
  expect(groupLikeProblems(missing.slice(1))).toEqual(missing.slice(1));
});

test('a command says in words how it understood a file, and tells its bad rows in one line', async () => {
  const rates = scratch('rates.csv', lines('Date,Overnight', '2031-03-04,0.0611'));
  expect((await command('normalize', 'rates', rates, '--constant', 'currency=GBP')).err).toMatch(
    /read as: .*rate is the column "Overnight".*GBP deposits pay 6.11% a year/,
  );
  const gaps = scratch(
    'gaps.csv',
    lines('id,country,sector,float_cap', 'A,US,Energy,1', ...[...'BCDEF'].map((id) => `${id},US,Energy,`)),
  );
  expect((await command('normalize', 'universe', gaps)).err.trim().split('\n')).toEqual([
    expect.stringMatching(/5 rows in all.*\(--skip-invalid-rows\)$/),
  ]);
});

test('an option can name its input, and is refused for one that the command lacks', async () => {
  const securities = scratch('securities.csv', lines('security_id,currency,shares,country', 'AAA,USD,1,US'));
  const prices = scratch(
    'prices.csv',
    lines('date,Papel,Bid,Ask', '2031-03-04,AAA,10,20', '2031-03-05,AAA,11,20'),
  );
  const levels = (...args) => command('levels', '--securities', securities, '--prices', prices, ...args);
  const { out } = await levels(
    '--map',
    'prices:security_id=Papel',
    '--map',
    'prices:price=Bid',
    '--map',
    'price=Ask',
  );
  expect(Number(out.trim().split('\n').at(-1).split(',')[1])).toBeCloseTo(110, 9);
  expect(await levels('--sheet', 'quotes:May')).toMatchObject({
    code: 2,
    err: expect.stringContaining('There is no input "quotes"'),
  });
});
