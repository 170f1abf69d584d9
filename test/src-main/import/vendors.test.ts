import { expect, test } from 'vitest';
import { importFile } from '../../../src-main/import/import-table.ts';
import { fileNamed, lines, readNamed } from './reading.ts';

const read = (kind, content, mapping?) => readNamed('download.csv', kind, content, mapping);

const BY_FIELD = lines(
  'Price,Adj Close,Adj Close,Close,Close,High,High,Volume,Volume',
  'Ticker,AAA,BBB,AAA,BBB,AAA,BBB,AAA,BBB',
  'Date,,,,,,,,',
  '2031-03-04,9,19,10,20,11,21,500,700',
  '2031-03-05,,20,,21,,22,,800',
);
const BY_TICKER = lines(
  'Ticker,AAA,AAA,AAA,BBB,BBB,BBB',
  'Price,Close,Adj Close,Volume,Close,Adj Close,Volume',
  'Date,,,,,,',
  '2031-03-04,10,9,500,20,19,700',
  '2031-03-05,,,,21,20,800',
);

const RETYPED = BY_FIELD.replace(/^.*/, (fields) => fields.toUpperCase()).replaceAll('\n', ',\n');

test.each([BY_FIELD, BY_TICKER, RETYPED])('a yfinance download is read either way round', async (file) => {
  const { values, warnings, summary } = await read('prices', file);
  expect(values).toEqual([
    ['2031-03-04', 'AAA', 10, 500],
    ['2031-03-04', 'BBB', 20, 700],
    ['2031-03-05', 'BBB', 21, 800],
  ]);
  expect([warnings, summary[0].adjusted]).toEqual([[], 'splits']);
  const adjusted = await read('prices', file, { columns: { price: { source: 'Adj Close' } } });
  expect([adjusted.records[0].price, adjusted.summary[0].adjusted]).toEqual([9, 'splits and dividends']);
});

test('a large download is read as a small one is', async () => {
  const streamed = await importFile(fileNamed('download.csv', BY_FIELD), 'prices', {}, undefined, 0);
  const whole = await read('prices', BY_FIELD);
  expect([streamed.prices, streamed.table]).toEqual([whole.prices, whole.table]);
});

test('yfinance closes alone, and its currency tickers, are read too', async () => {
  const closes = await read(
    'prices',
    lines('Price,AAA,OPEN', 'Ticker,AAA,OPEN', 'Date,,', '2031-03-04,10,20'),
  );
  expect(closes.summary).toMatchObject([
    { security_id: 'AAA', adjusted: 'splits and dividends' },
    { security_id: 'OPEN' },
  ]);
  const rates = await read(
    'fx',
    lines(
      'Price,Close,Close,Low,Low',
      'Ticker,EUR=X,GBPUSD=X,EUR=X,GBPUSD=X',
      'Date,,,,',
      '2031-03-04,0.9,1.25,0.8,1.2',
    ),
  );
  expect(rates.values).toEqual([
    ['2031-03-04', 'EUR', 0.9],
    ['2031-03-04', 'GBP', 0.8],
  ]);
});

test("a download's dividends and splits are its days that have one", async () => {
  const file = lines(
    'Price,Close,Close,Dividends,Dividends,Stock Splits,Stock Splits',
    'Ticker,AAA,BBB,AAA,BBB,AAA,BBB',
    'Date,,,,,,',
    '2031-03-04,10,20,0.0,0.5,4.0,0.0',
  );
  expect((await read('dividends', file)).values).toEqual([['2031-03-04', 'BBB', 0.5]]);
  expect((await read('events', file)).values).toEqual([['2031-03-04', 'AAA', 'split', 4]]);
});

test("one security's history gives its prices, dividends and splits", async () => {
  const file = lines(
    'Date,Close,Dividends,Stock Splits',
    '2031-03-04 00:00:00-05:00,10,0.0,0.0',
    '2031-03-05 00:00:00-05:00,10,0.1,0.5',
  );
  const as = (kind, content = file) => readNamed('AAA_history.csv', kind, content);
  expect((await as('prices')).summary).toMatchObject([
    { security_id: 'AAA', rows: 2, adjusted: 'splits and dividends' },
  ]);
  expect((await as('dividends')).values).toEqual([['2031-03-05', 'AAA', 0.1]]);
  expect((await as('events')).values).toEqual([['2031-03-05', 'AAA', 'split', 0.5]]);
  expect((await as('events', file.replace('0.5', '0.0'))).values).toEqual([]);
  expect((await as('events', lines('Date,Stock Splits', '2031-03-05,3:2'))).records).toMatchObject([
    { new_shares: 3, old_shares: 2 },
  ]);
});

test("Quandl's closes are as they traded, and a ratio of 1 is no split", async () => {
  const file = lines(
    'Date,Close,Ex-Dividend,Split Ratio,Adj. Close',
    '2031-03-04,70,0.0,1.0,10',
    '2031-03-05,10,0.0,7.0,10',
  );
  expect((await readNamed('WIKI-AAA.csv', 'prices', file)).summary).toEqual([
    {
      security_id: 'WIKI-AAA',
      listed_ticker: 'AAA',
      first_date: '2031-03-04',
      last_date: '2031-03-05',
      rows: 2,
    },
  ]);
  expect((await readNamed('WIKI-AAA.csv', 'events', file)).records).toMatchObject([
    { ex_date: '2031-03-05', new_shares: 7 },
  ]);
});

test("Bloomberg's tickers stand over one field or several", async () => {
  const file = lines(
    'Start Date,3/4/2031,,,',
    ',42 TT Equity,,,BBB US Equity',
    ',Last Price,Volume,Open,Last Price',
    'Dates,PX_LAST,PX_VOLUME,PX_OPEN,PX_LAST',
    '2031-03-04,700,5,690,#N/A N/A',
    '2031-03-05,705,6,700,20',
  );
  expect((await read('prices', file)).values).toEqual([
    ['2031-03-04', '42 TT Equity', 700, 5],
    ['2031-03-05', '42 TT Equity', 705, 6],
    ['2031-03-05', 'BBB US Equity', 20, null],
  ]);
  const rates = lines(',EUR BGN Curncy,JPY Curncy', 'Dates,PX_LAST,PX_LAST', '2031-03-04,1.25,150');
  expect((await read('fx', rates)).values).toEqual([
    ['2031-03-04', 'EUR', 0.8],
    ['2031-03-04', 'JPY', 150],
  ]);
});

test("Datastream's series go by their codes, and a failed one is listed", async () => {
  const file = lines(
    'Start,2031-03-04,,',
    'Name,ALPHA - TOT RETURN IND,#ERROR,BETA - TOT RETURN IND',
    'Code,900001(RI)~U$,,900002(RI)',
    'CURRENCY,U$,,KW',
    '2031-03-04,10.5,"$$ER: E100,INVALID CODE",NA',
    '2031-03-05,10.6,,7100',
  );
  const { summary, leftOut, warnings } = await read('prices', file);
  expect(summary).toMatchObject([
    { security_id: '900001', rows: 2, name: 'ALPHA', adjusted: 'splits and dividends' },
    { security_id: '900002', rows: 1 },
  ]);
  expect([leftOut.length, warnings]).toEqual([1, []]);
});

test('dates may run across, and a year stands for its last weekday', async () => {
  const years = lines(
    'NAME,ISIN,2032,2033',
    ',,"$$ER: E100",',
    'ALPHA,XS0000000001,10,0',
    'BETA,XS0000000002,,21',
  );
  expect((await read('prices', years)).values).toEqual([
    ['2032-12-31', 'XS0000000001', 10],
    ['2033-12-30', 'XS0000000002', 21],
  ]);
  expect((await read('fx', lines('Currency,13/03/2031,14/03/2031', 'JPY,150,151'))).values).toEqual([
    ['2031-03-13', 'JPY', 150],
    ['2031-03-14', 'JPY', 151],
  ]);
  await expect(read('prices', lines('Ticker,2031-03-04,2031-03-05', 'AAA,1,x'))).rejects.toMatchObject({
    problems: [{ row: 2, column: '2031-03-05' }],
  });
});

test('tickers that look like years are not taken for dates', async () => {
  expect((await read('prices', lines('Date,2010,2020', '2031-03-04,10,20'))).values).toEqual([
    ['2031-03-04', '2010', 10],
    ['2031-03-04', '2020', 20],
  ]);
});

test("CRSP's minus sign is a mark, and its 0 is no price", async () => {
  const { values, leftOut } = await read(
    'prices',
    lines(
      'PERMNO,date,TICKER,PRC,VOL',
      '10001,20310304,AAA,-12.5,-99',
      '10001,20310305,AAA,0,',
      '10001,20310306,AAA,13,5',
    ),
  );
  expect(values).toEqual([
    ['2031-03-04', '10001', 12.5],
    ['2031-03-06', '10001', 13],
  ]);
  expect(leftOut).toMatchObject([{ row: 3 }]);
});

test.each([
  ['AAA.csv', 'Date,Close/Last,Volume,Open,High,Low', '03/04/2031,$10.50,5000,$10.00,$11.00,$9.00', 'AAA'],
  [
    'aaa_us_d.csv',
    'Data,Otwarcie,Najwyzszy,Najnizszy,Zamkniecie,Wolumen',
    '2031-03-04,10,11,9,10.5,5000',
    'AAA',
  ],
  ['aaa_de_d.csv', 'Date,Open,High,Low,Close,Volume', '2031-03-04,10,11,9,10.5,5000', 'AAA.DE'],
  [
    'aaa.us.txt',
    '<TICKER>,<PER>,<DATE>,<TIME>,<OPEN>,<HIGH>,<LOW>,<CLOSE>,<VOL>,<OPENINT>',
    'AAA.US,D,20310304,000000,10,11,9,10.5,5000,0',
    'AAA.US',
  ],
  [
    'AAA Historical Data.csv',
    'Date,Price,Open,High,Low,Vol.,Change %',
    '"Mar 04, 2031",10.50,10,11,9,5.00K,0.1%',
    'AAA',
  ],
  [
    'AAA.csv',
    'Datum,Zuletzt,Eröffn.,Hoch,Tief,Vol.,+/- %',
    '04.03.2031,"10,500",10,11,9,"5,00K","0,1%"',
    'AAA',
  ],
])('%s is one security, under %s', async (name, header, row, id) => {
  expect((await readNamed(name, 'prices', lines(header, row))).values).toEqual([
    ['2031-03-04', id, 10.5, 5000],
  ]);
});

test("a currency's history takes its pair from the file's name", async () => {
  const investing = lines('Date,Price,Open,High,Low,Vol.,Change %', '03/14/2031,1.2500,1.2,1.3,1.1,,0.1%');
  expect((await readNamed('EUR_USD Historical Data (2).csv', 'fx', investing)).values).toEqual([
    ['2031-03-14', 'EUR', 0.8],
  ]);
  const stooq = lines('Date,Open,High,Low,Close', '2031-03-14,149,151,148,150');
  expect((await readNamed('usdjpy_d.csv', 'fx', stooq)).values).toEqual([['2031-03-14', 'JPY', 150]]);
});

test.each([
  lines(
    'Series Description,Nominal Broad Dollar Index,Euro-Area Euro,Swiss Franc',
    'Unit:,Index,Currency,Currency',
    'Multiplier:,1,1,1',
    'Currency:,NA,EUR,CHF',
    'Unique Identifier:,a,b,c',
    'Time Period,JRXWTFB_N.B,RXI$US_N.B.EU,RXI_N.B.SZ',
    '2031-03-03,ND,ND,ND',
    '2031-03-04,120,1.25,0.9',
  ),
  lines(
    'Series Description,SPOT EXCHANGE RATE - EURO AREA ,"SWITZERLAND -- SPOT EXCHANGE RATE, FRANCS/US$ "',
    '2031-03-04,1.25,0.9',
  ),
  lines('Time Period,RXI$US_N.B.EU,RXI_N.B.SZ', '2031-03-04,1.25,0.9'),
])('H.10 is read with any of its header rows', async (file) => {
  const { values, warnings } = await read('fx', file);
  expect([values, warnings]).toEqual([
    [
      ['2031-03-04', 'CHF', 0.9],
      ['2031-03-04', 'EUR', 0.8],
    ],
    [],
  ]);
});

test.each([
  [lines('Date,JPY(100),EUR', '2031-03-04,0.8,1.25'), {}],
  [lines('Date,100JPY/USD,EUR/USD', '2031-03-04,0.8,1.25'), {}],
  [lines('date,currency,unit,rate', '2031-03-04,JPY,100,0.8', '2031-03-04,EUR,1,1.25'), {}],
  [lines('Date,JPY,EUR', '2031-03-04,0.8,1.25'), { fx: { units: { JPY: 100 } } }],
  [lines('Date,100 JPY,1 EUR,1 USD', '2031-03-04,0.4,0.625,0.5'), { fx: { base: 'CHF' } }],
])('a rate may be the price of 100 units: %s', async (file, mapping) => {
  const { records } = await read('fx', file, mapping);
  expect(Object.fromEntries(records.map(({ currency, spot }) => [currency, spot]))).toMatchObject({
    EUR: 0.8,
    JPY: 125,
  });
});

test("screeners' units and gaps are known", async () => {
  const yahoo = lines(
    'symbol,longName,marketCap,trailingPE,priceToBook,debtToEquity,dividendYield',
    'AAA,Alpha,5,Infinity,2,85.5,1.5',
  );
  expect((await read('fundamentals', yahoo)).records).toMatchObject([
    { name: 'Alpha', pe: null, debt_to_equity: 0.855, dividend_yield: 0.015, dividendYield: 1.5 },
  ]);
  const finviz = lines(
    'No.,Ticker,Company,Sector,Country,Market Cap',
    '1,AAA,Alpha,Healthcare,USA,1.2T',
    '2,FND,A fund,Financial,USA,',
  );
  expect((await read('universe', finviz)).records).toMatchObject([{ security_id: 'AAA', float_cap: 1.2e12 }]);
  const brazil = lines(
    'TICKER;PRECO;P/L;P/VP;ROE; VALOR DE MERCADO',
    'AAAA3;21,08;7,5;1,2;13,7;2.493.612,28',
  );
  expect((await read('universe', brazil)).records).toMatchObject([
    { country: 'BR', pe: 7.5, pb: 1.2, roe: 0.137, float_cap: 2493612.28 },
  ]);
});

test.each([
  ['USD 12 345,60', 12345.6],
  ['12345.6 EUR', 12345.6],
  ['1.2T', 1.2e12],
  ['$3.5 bn', 3.5e9],
  ['2,5 Mrd.', 2.5e9],
  ['750K', 750_000],
])('the size %s is read', async (size, value) => {
  expect(
    (await read('universe', lines('Ticker,Country,Sector,Market Cap', `AAA,US,Energy,"${size}"`))).records[0]
      .float_cap,
  ).toBe(value);
});

test('codes that look like sizes stay text, and a yield that cannot be read refuses nothing', async () => {
  const { records } = await read(
    'fundamentals',
    lines('Ticker,Tenor,RIC,Dividend Yield', 'AAA,3M,7203.T,soon'),
  );
  expect(records).toEqual([
    { security_id: 'AAA', dividend_yield: null, Tenor: '3M', RIC: '7203.T', 'Dividend Yield': 'soon' },
  ]);
});

test.each([
  ['Health Care REITs', 'Real Estate'],
  ['Mortgage REITs', 'Financials'],
  ['Food Retail', 'Consumer Staples'],
  ['Oil & Gas Storage & Transportation', 'Energy'],
  ['Electronic Components', 'Information Technology'],
  ['Construction Materials', 'Materials'],
  ['Agricultural & Farm Machinery', 'Industrials'],
])('the sub-industry %s is of %s', async (industry, sector) => {
  expect(
    (await read('universe', lines('Ticker,Country,Sector,Market Cap', `AAA,US,${industry},5`))).records[0]
      .sector,
  ).toBe(sector);
});
