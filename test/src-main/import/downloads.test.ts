/** Vendors' files in the forms that their sites and their users give them. */
import { expect, test } from 'vitest';
import { parseSector } from '../../../src-main/import/values/sectors.ts';
import { lines, readNamed } from './reading.ts';

test("Vanguard's American holdings end where its bonds and its cash begin", async () => {
  const file = lines(
    'Holdings details',
    '',
    'Equity,as of 09/30/2031',
    '',
    ',SEDOL,HOLDINGS,TICKER,% OF FUNDS*,SUB-INDUSTRY,COUNTRY,SECURITYDEPOSITORYRECEIPTTYPE,MARKET VALUE*,SHARES',
    ',1000001,Alpha Inc.,AAA,60.00%,Soft Drinks,US,---,"$6,000.00",100',
    ',1000002,Beta Ltd.,002001,<0.01%,Auto Parts & Equipment,CN,ADR,$30.00,"1,000"',
    '',
    'Fixed income,as of 09/30/2031',
    ',SEDOL,HOLDINGS,TICKER,% OF FUNDS*,MARKET VALUE*,FACE AMOUNT,COUPON,MATURITY DATE',
    ',1000009,Sample Bill,B,<0.01%,"$1,723.08","$1,724.00",<0.01%,01/28/2032',
    'Short-term reserves,as of 09/30/2031',
    ',SEDOL,HOLDINGS,TICKER,% OF FUNDS*,FACE AMOUNT',
    ',---,Sample Reserve,---,0.63%,$129.69',
  );
  const { records, leftOut, asOf } = await readNamed('fund.csv', 'universe', file);
  expect(records).toMatchObject([
    { security_id: 'AAA', country: 'US', sector: 'Consumer Staples', float_cap: 6000 },
    { security_id: '002001', country: 'CN', sector: 'Consumer Discretionary', float_cap: 30 },
  ]);
  expect([asOf, leftOut]).toMatchObject([
    '2031-09-30',
    [{ row: 9, cause: expect.stringContaining('Fixed income') }],
  ]);
});

test.each(['Department Stores', 'General Merchandise Stores', 'Specialty Stores', 'Auto Components'])(
  'the industry %s is of Consumer Discretionary',
  (industry) => expect(parseSector(industry)).toBe('Consumer Discretionary'),
);

test("SPDR's European holdings are named by ISIN, without their cash", async () => {
  const file = lines(
    'ISIN:,IE0000000001',
    'Holdings As Of:,02-Apr-2031',
    '',
    'ISIN,SEDOL,Security Name,Currency,Number of Shares,Percent of Fund,Trade Country Name,Local Price,Sector Classification,Industry Classification,Base Market Value',
    'DE0000000011,0000001,Alpha AG,EUR,1000,99.5,Germany,10,Industrials,Machinery,11000',
    'Unassigned,Unassigned,Euro,EUR,50,0.5,-,1,Unassigned,Unassigned,55',
  );
  expect((await readNamed('fund.csv', 'securities', file)).records).toMatchObject([
    { security_id: 'DE0000000011', currency: 'EUR', shares: 1000, market_value: 11_000, as_of: '2031-04-02' },
  ]);
});

function xmlWorkbook(...rows) {
  const cell = (text) => `<ss:Cell><ss:Data ss:Type="String">${text}</ss:Data></ss:Cell>`;
  const table = rows.map((row) => `<ss:Row>${row.split('|').map(cell).join('')}</ss:Row>`).join('');
  return `<?xml version="1.0"?><ss:Workbook xmlns:ss="urn:schemas-microsoft-com:office:spreadsheet"><ss:Worksheet ss:Name="Holdings"><ss:Table>${table}</ss:Table></ss:Worksheet></ss:Workbook>`;
}

test("iShares' Dutch workbook has HTML's names for accented letters", async () => {
  const file = xmlWorkbook(
    'per|04/mrt/2031',
    'Beurscode emittent|Naam|Sector|Beleggingscategorie|Marktwaarde|Weging (%)|Nominale waarde|Nominaal|ISIN|Beursvaluta',
    'AAA|B&Eacute;TA|Financi&euml;le waarden|Aandelen|100.5|100|100.5|10|BE0000000001|EUR',
  );
  expect((await readNamed('fund.xls', 'securities', file)).records).toMatchObject([
    { name: 'BÉTA', sector: 'Financials', shares: 10, currency: 'EUR', as_of: '2031-03-04' },
  ]);
});

test("a fund's own currency is not taken for its markets', nor a bare date for that of the holdings", async () => {
  const file = xmlWorkbook(
    'Jun 23, 2031',
    'Fund Holdings as of|Jun 20, 2031',
    'Ticker|Name|Sector|Asset Class|Market Value|Quantity|Location|Currency|FX Rate',
    'AAA|ALPHA|Energy|Equity|100.5|10|Japan|USD|150',
    'BBB|BETA|Energy|Equity|50.5|10|Germany|USD|0.9',
  );
  const { records, warnings, asOf } = await readNamed('fund.xls', 'securities', file);
  expect(records).toMatchObject([{ currency: 'JPY', fund_currency: 'USD' }, { currency: 'EUR' }]);
  expect([asOf, warnings]).toMatchObject(['2031-06-20', [{ option: '--constant currency=VALUE' }]]);
});

test("holdings' column of dates counts before a date that was typed above them", async () => {
  const file = lines('Saved 2031-05-01', 'Ticker,Asset Class,Market Value,Date', 'AAA,Equity,10,2031-03-04');
  expect((await readNamed('fund.csv', 'current', file)).asOf).toBe('2031-03-04');
});

const SPANISH = 'Fecha,Último,Apertura,Máximo,Mínimo,Vol.,% var.';

test.each([
  ['Datos históricos de Alfa (ALF).csv', SPANISH, '02.07.2031,"10,074",9,11,9,,"-0,08%"'],
  ['ALF.csv', SPANISH, '02.07.2031,10.074,9,11,9,,-0.08%'],
  [
    'ALF - Données Historiques.csv',
    'Date,Dernier,Ouv., Plus Haut,Plus Bas,Vol.,Variation %',
    '02/07/2031,"10,074",9,11,9,,"0,10%"',
  ],
  ['ALF.csv', 'Tarih,Şimdi,Açılış,Yüksek,Düşük,Hac.,Fark %', '02.07.2031,"10,074",9,11,9,,"-0,08%"'],
  [
    'ALF Historical Data.csv',
    'Note,Change %,Vol.,Low,High,Open,Price,Date,',
    'mine,0.10%,,9,11,9,10.074,2031-07-02,',
  ],
  ['alf_us_d (1).csv', 'Date,Open,High,Low,Close', '2031-07-02,9,11,9,10.074'],
  ['ALF.csv', 'Date, Close/Last, Volume, Open, High, Low', '07/02/2031, $10.074, N/A, $9, $11, $9'],
])('%s with the header %s is one close', async (name, header, row) => {
  expect((await readNamed(name, 'prices', lines(header, row))).values).toEqual([
    ['2031-07-02', 'ALF', 10.074],
  ]);
});

test('a close that a spreadsheet may have rewritten is asked about', async () => {
  const file = lines(SPANISH.replaceAll(',', ';'), '02.07.2031;10,074;9;11;9;;-0.08%');
  await expect(readNamed('ALF.csv', 'prices', file)).rejects.toThrow(/decimal point or a decimal comma/);
});

test("an empty row among Datastream's headers does not end them", async () => {
  const file = lines('Name,ALPHA', 'Code,A1(P)', '', 'CURRENCY,U$', '2031-01-13,10.5');
  expect((await readNamed('series.csv', 'prices', file)).values).toEqual([['2031-01-13', 'A1', 10.5]]);
});

test("Stooq's bulk file of a currency pair gives exchange rates", async () => {
  const file = lines(
    '<TICKER>,<PER>,<DATE>,<TIME>,<OPEN>,<HIGH>,<LOW>,<CLOSE>,<VOL>,<OPENINT>',
    'EURUSD,D,20310103,000000,1.2,1.3,1.1,1.25,0,0',
  );
  expect((await readNamed('eurusd.txt', 'fx', file)).values).toEqual([['2031-01-03', 'EUR', 0.8]]);
});

test.each([
  [
    'in another order',
    ['Open,Close,Price,Close,Open', 'BBB,BBB,Ticker,AAA,AAA', ',,Date,,', '1,20,2031-03-04,10,1'],
  ],
  ['beside notes', ['Price,Close,Close,', 'Ticker,AAA,BBB,', 'Date,,,Note', '2031-03-04,10,20,7']],
  [
    'of closes alone, beside notes',
    ['Price,AAA,BBB,Note', 'Ticker,AAA,BBB,x', 'Date,,,y', '2031-03-04,10,20,7'],
  ],
])("yfinance's columns are read %s", async (_, rows) => {
  expect((await readNamed('download.csv', 'prices', lines(...rows))).values).toEqual([
    ['2031-03-04', 'AAA', 10],
    ['2031-03-04', 'BBB', 20],
  ]);
});

test("the Federal Reserve's dates need not come first", async () => {
  const file = lines(
    'Swiss Franc,Series Description',
    'Currency,Unit:',
    'RXI_N.B.SZ,Time Period',
    '0.9,2031-03-04',
  );
  expect((await readNamed('rates.csv', 'fx', file)).values).toEqual([['2031-03-04', 'CHF', 0.9]]);
});

test('a date that pandas wrote as a fraction, and a code in full-width letters, are read', async () => {
  const file = lines('date,currency,spot', '20310304.0,ＪＰＹ,150');
  expect((await readNamed('rates.csv', 'fx', file)).values).toEqual([['2031-03-04', 'JPY', 150]]);
});
