import fc from 'fast-check';
import { expect, test } from 'vitest';
import { inWords } from '../../../src-main/import/in-words.ts';
import { read } from '../../support/files.ts';
import { refusal } from '../../support/tables.ts';

const rowsOf = async (kind, content, mapping?) =>
  (await read(kind, content, mapping)).records.map(Object.values);
const near = (value) => expect.closeTo(value, 12);

test("a central bank's history per euro comes in per dollar, without the currencies that have ended", async () => {
  const { records, table } = await read(
    'fx',
    'Date,USD,JPY,BGN,CYP,CZK,DKK,\n2031-03-04,1.25,185,2,N/A,25,7.5,\n2031-03-03,1.6,200,N/A,0.8,N/A,N/A,\n',
  );
  expect(records.map(Object.values)).toEqual([
    ['2031-03-03', 'CYP', 0.5],
    ['2031-03-03', 'EUR', 0.625],
    ['2031-03-03', 'JPY', 125],
    ['2031-03-04', 'BGN', 1.6],
    ['2031-03-04', 'CZK', 20],
    ['2031-03-04', 'DKK', 6],
    ['2031-03-04', 'EUR', 0.8],
    ['2031-03-04', 'JPY', 148],
  ]);
  expect(inWords('fx', table)).toEqual([
    'On 2031-03-04, 1 USD = 148.00 JPY.',
    'On 2031-03-04, 1 USD = 0.80000 EUR.',
  ]);
});

test.each([
  'EURUSD - Date,EURUSD -Last Price,USDJPY - Date,USDJPY - Last Price\n2031-03-04,1.25,2031-03-05,148\n2031-03-03,1.6,,\n',
  'EUR Curncy,,,JPY BGN Curncy,\nDate,PX_LAST,,Date,PX_LAST\n2031-03-04,1.25,,2031-03-05,148\n2031-03-03,1.6,,,\n',
  'observation_date,DEXUSEU,DEXJPUS\n2031-03-03,1.6,.\n2031-03-04,1.25,\n2031-03-05,.,148\n',
  ',EURUSD=X,USD/JPY\n2031-03-03,1.6,\n2031-03-04,1.25,\n2031-03-05,,148\n',
  'Date,Pair,Rate\n2031-03-03,EUR/USD,1.6\n2031-03-04,eurusd,1.25\n2031-03-05,USDJPY,148\n',
])('pairs say their own direction: case %#', async (content) => {
  expect(await rowsOf('fx', content)).toEqual([
    ['2031-03-03', 'EUR', 0.625],
    ['2031-03-04', 'EUR', 0.8],
    ['2031-03-05', 'JPY', 148],
  ]);
});

test('outrights stand beside their spots, and the pound shows the direction', async () => {
  expect(await rowsOf('fx', 'date,EUR,EUR1m,GBP,GBP 1W\n2031-03-03,0.9,0.898,0.8,0.7995\n')).toEqual([
    ['2031-03-03', 'EUR', 0.9, null, 0.898],
    ['2031-03-03', 'GBP', 0.8, 0.7995, null],
  ]);
});

test('points are added in the direction of their pair', async () => {
  const content = 'date,pair,spot,1M points\n2031-03-03,EURUSD,1.2475,25\n2031-03-03,USDJPY,148,-50\n';
  expect(await rowsOf('fx', content)).toEqual([
    ['2031-03-03', 'EUR', near(1 / 1.2475), near(0.8)],
    ['2031-03-03', 'JPY', 148, 147.5],
  ]);
});

test.each([
  ['date,EUR,JPY\n2031-03-03,1.25,148\n', '--fx-quotes', { quotes: 'market' }, [0.8, 148]],
  ['date,CHF,JPY\n2031-03-03,1.25,0.008\n', '--fx-quotes', { quotes: 'in-base' }, [0.8, 125]],
  ['date,USD,JPY\n2031-03-03,1.25,185\n', '--fx-base', { base: 'CHF' }, [0.8, 148]],
  ['date,currency,spot\n2031-03-03,USD,1.25\n2031-03-03,JPY,185\n', '--fx-base', { base: 'GBP' }, [0.8, 148]],
  ['date,currency,spot,1m\n2031-03-03,CAD,1.25,20\n', '--fx-forwards', { forwards: 'points' }, [1.252]],
  [
    'date,JPY,JPY1M\n2031-03-03,148,-50\n2031-03-04,149,-25\n',
    '--fx-forwards',
    { forwards: 'points' },
    [147.5, 148.75],
  ],
  ['date,KRW,KRW 1M points\n2031-03-03,1400,-150\n', '--fx-point KRW', { points: { KRW: 0.01 } }, [1398.5]],
])('%j is asked about with %s', async (content, option, fx, figures) => {
  const { problems } = await refusal(() => read('fx', content));
  expect(problems.map((problem) => problem.option).join()).toContain(option);
  expect((await rowsOf('fx', content, { fx })).map((row) => row.at(-1))).toEqual(figures.map(near));
});

test('any base and direction gives back the rates per dollar that the file was made from', async () => {
  const rate = fc.double({ min: 1e-3, max: 1e5, noNaN: true });
  await fc.assert(
    fc.asyncProperty(
      fc.record({ CHF: rate, EUR: rate, JPY: rate }),
      fc.constantFrom('USD', 'EUR', 'JPY'),
      fc.constantFrom('per-base', 'in-base'),
      async (perDollar, base, quotes) => {
        const all = { ...perDollar, USD: 1 };
        const others = Object.keys(all).filter((currency) => currency !== base);
        const cells = others.map(
          (currency) => (all[currency] / all[base]) ** (quotes === 'per-base' ? 1 : -1),
        );
        const { records } = await read('fx', `date,${others.join()}\n2031-03-03,${cells.join()}\n`, {
          fx: { base, quotes },
        });
        expect(records.map(({ currency, spot }) => [currency, spot / all[currency]])).toEqual(
          Object.keys(perDollar).map((currency) => [currency, near(1)]),
        );
      },
    ),
  );
});

test("FRED's rates are in percent, however small", async () => {
  expect(await rowsOf('rates', 'DATE,SOFR30DAYAVG\n2031-03-03,0.05\n2031-03-04,.\n')).toEqual([
    ['2031-03-03', 'USD', 0.0005],
    ['2031-03-04', 'USD', null],
  ]);
  expect(await rowsOf('rates', 'observation_date,CHF1MTD156N\n2031-03-03,-0.75\n')).toEqual([
    ['2031-03-03', 'CHF', -0.0075],
  ]);
});

test('a series that names no currency is asked about, and so are its units', async () => {
  const content = 'DATE,MYRATE1\n2031-03-03,4.5\n';
  expect((await refusal(() => read('rates', content))).message).toContain('No column gives currency');
  const currency = { constant: 'USD' };
  expect((await refusal(() => read('rates', content, { columns: { currency } }))).message).toContain(
    'in percent?',
  );
  expect(await rowsOf('rates', content, { columns: { currency, rate: { unit: 'percent' } } })).toEqual([
    ['2031-03-03', 'USD', 0.045],
  ]);
});

test("an index provider's download has titles, the index's name over its levels, and a notice", async () => {
  const content =
    '\nIndex Level :,Price\nCurrency :,USD\n\nDate,ATLANTIS Standard (Large+Mid Cap) \n"Jan 31, 2031",999.500\n"Feb 28, 2031","1,002.250"\n\nFor information only.\n';
  expect(await rowsOf('levels', content)).toEqual([
    ['2031-01-31', 999.5],
    ['2031-02-28', 1002.25],
  ]);
  expect((await refusal(() => read('levels', 'Date,NORTH,SOUTH\n2031-01-31,1,2\n'))).problems[0].option).toBe(
    '--map level=HEADER',
  );
});

test('prices, weights and holdings come with a column per series', async () => {
  expect(await rowsOf('prices', 'Date,005930,NA,DAY\n2031-03-03,70000,#N/A,3\n2031-03-04,,12.5,\n')).toEqual([
    ['2031-03-03', '005930', 70000],
    ['2031-03-03', 'DAY', 3],
    ['2031-03-04', 'NA', 12.5],
  ]);
  expect(await rowsOf('weights', 'Date,BRL (%),INR (%)\n2031-03-03,40,60\n')).toEqual([
    ['2031-03-03', 'BRL', 0.4],
    ['2031-03-03', 'INR', 0.6],
  ]);
  expect(await rowsOf('holdings', 'Date,A,B\n2031-03-03,1,\n')).toEqual([['2031-03-03', 'A', 1]]);
});

test('a mapping names the series that a header does not, and leaves out others', async () => {
  const series = { Yen: { key: 'JPY' }, 'Yen fwd': { key: 'JPY', column: 'forward_1m' }, CAD: { key: null } };
  expect(await rowsOf('fx', 'Date,Yen,Yen fwd,CAD\n2031-03-03,148,147.5,1.3\n', { series })).toEqual([
    ['2031-03-03', 'JPY', 148, 147.5],
  ]);
  expect((await read('fx', 'Date,Yen,CAD\n2031-03-03,148,1.3\n')).warnings[0].cause).toContain('"Yen"');
});

test.each([
  ['prices', 'Date,A,B\n2031-03-03,1,2\n2031-03-04,1,-2\n', 'row 3, column "B": Price must be positive'],
  ['prices', 'Date,A,A\n2031-03-03,1,2\n', 'More than one column could be the price of A'],
  ['prices', 'Date,Papel,Preco\n2031-03-03,A,2\n', 'No column gives security_id'],
  ['prices', 'Date,Open,High,Low\n2031-03-03,1,2,1\n', 'No column gives price'],
  ['fx', 'Date,JPY\n2031-03-03,148\n2031-03-03,149\n', 'row 3, column "JPY": Duplicate date and currency'],
  ['fx', 'Date,JPY,JPY 1W,JPY 1M points\n2031-03-03,148,147.9,-50\n', '"JPY 1W" does not say so'],
  ['fx', 'Date,EURJPY\n2031-03-03,160\n', 'EURJPY needs a rate against USD'],
  ['fx', 'Date,JPY1M Curncy\n2031-03-03,-50\n', 'USDJPY needs a spot rate'],
  ['fx', `date${',x'.repeat(16_384)}\n`, 'more columns than the limit of 16,384'],
])('%s: case %# is refused', async (kind, content, message) => {
  expect((await refusal(() => read(kind, content))).message).toContain(message);
});

test('the order of the columns, a column of notes and the case of a header change nothing', async () => {
  expect(await rowsOf('prices', '005930,AAA,Date,Notes\n70100.25,10.5,2031-03-03,checked\n')).toEqual([
    ['2031-03-03', '005930', 70100.25],
    ['2031-03-03', 'AAA', 10.5],
  ]);
  expect(await rowsOf('fx', 'USDJPY,Date,USDCAD,Date\n148,2031-03-03,1.3,2031-03-04\n')).toEqual([
    ['2031-03-03', 'JPY', 148],
    ['2031-03-04', 'CAD', 1.3],
  ]);
  expect(await rowsOf('rates', 'date,sofr\n2031-03-03,4\n')).toEqual([['2031-03-03', 'USD', 0.04]]);
});

test('a wide file of prices gives what the same prices give in a long one', async () => {
  const price = fc.option(fc.integer({ min: 1, max: 1e7 }).map((cents) => cents / 100));
  await fc.assert(
    fc.asyncProperty(fc.array(fc.tuple(price, price, price), { maxLength: 20 }), async (rest) => {
      const ids = ['A', '005930', 'BRK.B'];
      const days = [[1, 2, 3], ...rest].map((prices, i) => [`${28 - i}/02/2031`, prices]);
      const wide = days.map(([date, prices]) => [date, ...prices].join());
      const long = days.flatMap(([date, prices]) =>
        prices.flatMap((each, i) => (each ? [`${date},${ids[i]},${each}`] : [])),
      );
      expect(await rowsOf('prices', [`date,${ids.join()}`, ...wide].join('\n'))).toEqual(
        await rowsOf('prices', ['date,security_id,price', ...long].join('\n')),
      );
    }),
  );
});

test.each([
  ['fundamentals', 'Ticker,ROE\nA,13.8\nB,-4.8\nC,0.4\n', '--percent roe or --fraction roe'],
  ['fundamentals', 'Ticker,ROE\nA,0.138\nB,-4.8\nC,0.4\n', undefined],
  ['fx', 'date,currency,spot\n2031-03-03,GBP,1.27\n', '--fx-quotes market'],
])('%s: an unlikely unit or direction gets a warning, case %#', async (kind, content, option) => {
  expect((await read(kind, content)).warnings[0]?.option).toBe(option);
});

test("a country's name is read in place of a vendor's own code", async () => {
  const { records } = await read(
    'universe',
    'ticker,sector,weight,country_code,country_name\nA,Energy,1,CH,CHINA\n',
  );
  expect(records[0].country).toBe('CN');
});

test('a row of units and a column of remarks do not hide the levels', async () => {
  expect(
    await rowsOf('levels', 'Date,NORTH,Remarks\n,$,(text)\n2031-01-31,1.0E+02,rebased in 2030\n'),
  ).toEqual([['2031-01-31', 100, 'rebased in 2030']]);
});
