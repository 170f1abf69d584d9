import { expect, test } from 'vitest';
import { detectKind } from '../../../src-main/import/detect-kind.ts';
import { fileNamed, lines, readNamed } from './reading.ts';

const read = (kind, content, mapping?) => readNamed('holdings.csv', kind, content, mapping);

const US_HEADER =
  'Ticker,Name,Sector,Asset Class,Market Value,Weight (%),Quantity,Price,ISIN,Location,Exchange,Currency,FX Rate,Market Currency';
const US_TITLES = ['Sample Fund', 'Fund Holdings as of,"Mar 04, 2031"', 'Inception Date,"Apr 07, 2003"', ''];
const ALPHA =
  '0042,ALPHA CHIPS,Information Technology,Equity,"7,500.00",74.26,300,25.00,TW0000042009,Taiwan,Taipei,USD,32.00,TWD';
const BETA =
  'BET,BETA BANK,Financials,Equity,"2,500.00",24.75,50,50.00,-,Korea (South),Seoul,USD,"1,300.00",KRW';
const CASH =
  'USD,USD CASH,Cash and/or Derivatives,Cash,100.00,0.99,100,100.00,-,United States,-,USD,1.00,USD';
const US = lines(...US_TITLES, US_HEADER, ALPHA, BETA, CASH);

test('as securities, holdings keep what matching and weighting need, without the cash', async () => {
  const { records, asOf } = await read('securities', US);
  expect(asOf).toBe('2031-03-04');
  expect(records).toHaveLength(2);
  expect(records[0]).toEqual({
    security_id: '0042',
    currency: 'TWD',
    shares: 300,
    country: 'TW',
    name: 'ALPHA CHIPS',
    sector: 'Information Technology',
    listed_ticker: '0042',
    isin: 'TW0000042009',
    exchange: 'Taipei',
    quantity: 300,
    fund_price: 25,
    market_value: 7500,
    fund_currency: 'USD',
    fx_rate: 32,
    fund_weight: 0.75,
    as_of: '2031-03-04',
  });
  expect(records[1]).toMatchObject({ isin: null, fx_rate: 1300 });
});

test("as a universe or current weights they keep the same evidence, and the file's other columns under their headers", async () => {
  const evidence = {
    isin: 'TW0000042009',
    country: 'TW',
    currency: 'TWD',
    name: 'ALPHA CHIPS',
    ISIN: 'TW0000042009',
    Price: 25,
  };
  expect((await read('universe', US)).records[0]).toMatchObject(evidence);
  expect((await read('current', US)).records[0]).toMatchObject({ ...evidence, weight: 0.75 });
});

test.each([
  [
    'Italian',
    'Al,"04/03/2031"',
    "Ticker dell'emittente,Nome,Settore,Asset Class,Valore di mercato,Nominale,Area Geografica,Valuta di mercato",
    'Salute,Azionario',
    'Corea',
    'Contanti',
  ],
  [
    'French',
    'Positions du fonds au,"04/mars/2031"',
    'Ticker,Nom,Secteur,Classe d’actifs,Valeur de marché,Parts,Localisation,Devise de marché',
    'Santé,Actions',
    'Corée du Sud',
    'Liquidités',
  ],
  [
    'Spanish',
    'Posiciones a,"04 mar 2031"',
    'Ticker,Nombre,Sector,Clase de activo,Valor de mercado,Acciones,Localización,Divisa de mercado',
    'Cuidado de la salud,Renta variable',
    'Corea del Sur',
    'Efectivo',
  ],
  [
    'Dutch',
    'Posities per,"04/mrt/2031"',
    'Ticker,Naam,Sector,Beleggingscategorie,Marktwaarde,Nominaal,Locatie,Marktvaluta',
    'Gezondheidszorg,Aandelen',
    'Zuid-Korea',
    'Geldmarkt',
  ],
])("iShares' %s site is read with no option", async (_, title, header, classes, country, cash) => {
  const file = lines(
    title,
    ' ',
    header,
    `AAA,ALPHA,${classes},"1.234,50","2.000,00",${country},KRW`,
    `USD,USD,-,${cash},"1,00","1,00",-,USD`,
  );
  expect((await read('universe', file)).records).toMatchObject([
    {
      security_id: 'AAA',
      sector: 'Health Care',
      country: 'KR',
      float_cap: 1234.5,
      quantity: 2000,
      currency: 'KRW',
      as_of: '2031-03-04',
    },
  ]);
});

test("iShares' XML workbook is read from its sheet of holdings, despite its bare ampersands", async () => {
  const cell = (value) =>
    `<ss:Cell><ss:Data ss:Type="${typeof value === 'number' ? 'Number' : 'String'}">${value}</ss:Data></ss:Cell>`;
  const sheet = (name, rows) =>
    `<ss:Worksheet ss:Name="${name}"><ss:Table>${rows.map((row) => `<ss:Row>${row.map(cell).join('')}</ss:Row>`).join('\n')}</ss:Table></ss:Worksheet>`;
  const book = `\ufeff\ufeff<?xml version="1.0"?>\n<ss:Workbook xmlns:ss="urn:schemas-microsoft-com:office:spreadsheet">${sheet(
    'Overview',
    [
      ['Name', 'Sample'],
      ['Country', 'Ireland'],
    ],
  )}${sheet('Holdings', [
    ['04-Mar-2031'],
    ['Inception Date', '07/Apr/2003'],
    ['Issuer Ticker', 'Name', 'Sector', 'Asset Class', 'Market Value', 'Location'],
    ['0042', 'A&B SOCIÉTÉ', 'Energy', 'Equity', 1234.5, 'France'],
  ])}</ss:Workbook>`;
  expect((await read('universe', book)).records).toMatchObject([
    { security_id: '0042', name: 'A&B SOCIÉTÉ', float_cap: 1234.5, as_of: '2031-03-04' },
  ]);
});

test('a fund that lists its own lines and then those it holds through another is counted once', async () => {
  const wrapper =
    'FND,OTHER FUND,Financials,Equity,"10,000.00",100,10,1000,-,United States,NYSE,USD,1.00,USD';
  const { records } = await read(
    'universe',
    lines(...US_TITLES, US_HEADER, wrapper, '', ...US_TITLES, US_HEADER, ALPHA, BETA),
  );
  expect(records.map(({ security_id }) => security_id)).toEqual(['0042', 'BET']);
});

test("a scraper's copy is recognised by its columns, and dated by its column of dates", async () => {
  const file = lines(
    'symbol,name,sector,asset_class,market_value,weight_pct,shares,CUSIP,location,market_currency,date',
    'AAA,ALPHA,Energy,Equity,2.5e+10,100,10,012345678,United States,USD,2031-03-04',
  );
  expect((await read('securities', file)).records).toMatchObject([
    { market_value: 2.5e10, cusip: '012345678', as_of: '2031-03-04' },
  ]);
  expect(await detectKind(fileNamed('a.csv', file))).toMatchObject({
    isFundHoldings: true,
    asOf: '2031-03-04',
  });
});

test("Amundi's holdings go by ISIN and weight", async () => {
  const file = lines(
    ';Amundi ETF;;;;;;',
    ';Codice ISIN;IE0000000001;;;;;',
    ';Attivi in gestione al 04/03/2031;43,78 mln USD;;;;;',
    ';Codice ISIN;Nome;Asset class;Valuta;Peso;Settore;Paese',
    ';US0000000002;ALPHA;EQUITY;USD; 60.00%;Sanità;Stati Uniti',
    ';;MINI FUTURE;FUTURE;USD; 0.50%;;Stati Uniti',
    ';CH0000000003;BETA;EQUITY;CHF; 39.50%;Beni voluttuari;Svizzera',
  );
  expect((await read('universe', file)).records).toMatchObject([
    { security_id: 'US0000000002', float_cap: 0.6, as_of: '2031-03-04' },
    { security_id: 'CH0000000003', sector: 'Consumer Discretionary', country: 'CH', currency: 'CHF' },
  ]);
});

test("Vanguard's holdings take their countries' currencies, with a warning", async () => {
  const file = lines(
    'This file was downloaded on 12 April 2031',
    'As at 31 Mar 2031',
    '',
    'Ticker,Holding name,% of market value,Sector,Region,Market value,Shares',
    '0042,Alpha,100%,Technology,TW,"US$1,000.50","2,000"',
  );
  const { records, warnings } = await read('securities', file);
  expect(records).toMatchObject([
    { currency: 'TWD', shares: 2000, market_value: 1000.5, as_of: '2031-03-31' },
  ]);
  expect(warnings).toMatchObject([{ option: '--constant currency=VALUE' }]);
});

const invesco = (ticker) =>
  lines(
    'Fund Ticker,Security Identifier,Holding Ticker,Shares/Par Value,MarketValue,Weight,Name,Class of Shares,Sector,Date',
    `FND,012345678,${ticker} ,"1,000","9,000.00",90,Alpha,Common Stock,Energy,03/04/2031`,
    'FND,CASHUSD00,-CASH-,1,"1,000.00",10,Cash,Uninvestible Cash,,03/04/2031',
  );

test("Invesco's holdings are American only if every one is listed there", async () => {
  expect((await read('universe', invesco('AAA'))).records).toMatchObject([
    { security_id: 'AAA', country: 'US', cusip: '012345678', as_of: '2031-03-04' },
  ]);
  await expect(read('universe', invesco('7777 JP'))).rejects.toMatchObject({
    problems: [{ option: '--map country=HEADER or --constant country=VALUE' }],
  });
  const told = await read('universe', invesco('AAA'), { columns: { country: { constant: 'CA' } } });
  expect([told.records[0].country, told.warnings]).toEqual(['CA', []]);
});

test("State Street's weights become shares of the equities, unless they are said to be in percent", async () => {
  const file = lines(
    'Holdings:,As of 04-Mar-2031',
    'Name,Ticker,Identifier,SEDOL,Weight,Sector,Shares Held,Local Currency',
    'Alpha,AAA,01234567,2000001,60,Energy,10,USD',
    'Beta,BBB,01234568,2000002,20,Energy,10,USD',
    'U.S. Dollar,CASH_USD,CASH_USD,-,20,Unassigned,5,USD',
  );
  const weights = async (mapping?) =>
    (await read('current', file, mapping)).records.map(({ weight }) => weight);
  expect(await weights()).toEqual([0.75, 0.25]);
  expect(await weights({ columns: { weight: { unit: 'percent' } } })).toEqual([0.6, 0.2]);
});

test('holdings of several dates in one file are refused rather than added up', async () => {
  const file = lines(
    'symbol,asset_class,market_value,sector,location,date',
    'AAA,Equity,5,Energy,US,2031-03-04',
    'AAA,Equity,6,Energy,US,2031-03-05',
  );
  await expect(read('universe', file)).rejects.toThrow('the same securities on 2 dates');
  expect(
    (await read('universe', file, { filters: [{ column: 'date', keep: ['2031-03-05'] }] })).records,
  ).toMatchObject([{ float_cap: 6 }]);
});

test('a market value that is no number is refused, and not left out as worthless', async () => {
  await expect(read('universe', US.replace('"2,500.00"', '#VALUE!'))).rejects.toThrow(
    '"#VALUE!" is not a number',
  );
  expect((await read('universe', US.replace('"2,500.00"', '２５００'))).records[1].float_cap).toBe(2500);
});
