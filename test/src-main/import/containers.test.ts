import { gzipSync } from 'node:zlib';
import { zipSync } from 'fflate';
import { parquetWriteBuffer } from 'hyparquet-writer';
import { expect, test } from 'vitest';
import { LIMITS } from '../../../shared/schema/tables/limits.ts';
import { detectKind } from '../../../src-main/import/detect-kind.ts';
import { importFiles } from '../../../src-main/import/import-files.ts';
import { importRecords } from '../../../src-main/import/import-table.ts';
import { command } from '../../support/command.ts';
import { scratch } from '../../support/files.ts';
import { recordsOf } from '../../support/tables.ts';
import { fileNamed, lines, readNamed } from './reading.ts';

const CLOSES = lines('Date,Close,Adj Close', '2031-03-04,10,9');
const zip = (files, level = 6) =>
  Buffer.from(
    zipSync(Object.fromEntries(Object.entries(files).map(([name, text]) => [name, Buffer.from(text)])), {
      level,
    }),
  );
const parquet = (columns) =>
  Buffer.from(
    parquetWriteBuffer({ columnData: Object.entries(columns).map(([name, data]) => ({ name, data })) }),
  );

test('a zip stands for its tables, whatever their paths, and what each said of its closes is kept', async () => {
  const archive = zip({
    '../BBB.csv': CLOSES,
    'us/AAA.csv': CLOSES,
    '__MACOSX/._AAA.csv': '\0',
    'README.txt': 'Hello',
  });
  const { table } = await importFiles([fileNamed('closes.zip', archive)], 'prices', {});
  expect(recordsOf(table)).toMatchObject([
    { security_id: 'AAA', adjusted: 'splits' },
    { security_id: 'BBB' },
  ]);
  expect((await readNamed('AAA.csv.gz', 'prices', gzipSync(CLOSES))).values).toEqual([
    ['2031-03-04', 'AAA', 10],
  ]);
});

test('a zip that is damaged, holds no table or declares too much is refused by name', async () => {
  const refusal = (bytes) => expect(readNamed('data.zip', 'prices', bytes)).rejects;
  const stored = zip({ 'AAA.csv': CLOSES }, 0);
  await refusal(Buffer.from(stored.toString('latin1').replace(',10,', ',70,'), 'latin1')).toThrow(
    'data.zip: The zip is damaged at "AAA.csv"',
  );
  await refusal(zip({ 'photo.png': 'x' })).toThrow('no CSV, Excel or Parquet file');
  const declaring = (size) => {
    const bytes = zip({ 'AAA.csv': CLOSES });
    bytes.writeUInt32LE(size, bytes.indexOf('PK\x01\x02') + 24);
    return bytes;
  };
  await refusal(declaring(500e6)).toThrow('unpacks to more than the limit of 400 MB');
  await refusal(declaring(3)).toThrow('damaged');
});

test('Parquet is read with its types, and with the index that pandas puts last', async () => {
  const day = new Date('2031-03-04');
  const long = parquet({ Date: [day, day], Ticker: ['007', 'BBB'], Close: [10.5, null], Volume: [5n, 6n] });
  expect((await readNamed('a.parquet', 'prices', long)).values).toEqual([
    ['2031-03-04', '007', 10.5, 5],
    ['2031-03-04', 'BBB', null, 6],
  ]);
  for (const columns of [
    { AAA: [1.5], BBB: [2.5], __index_level_0__: [day] },
    { "('Close', 'AAA')": [1.5], "('Close', 'BBB')": [2.5], Date: [day] },
  ])
    expect((await readNamed('a.parquet', 'prices', parquet(columns))).values).toEqual([
      ['2031-03-04', 'AAA', 1.5],
      ['2031-03-04', 'BBB', 2.5],
    ]);
  await expect(readNamed('a.parquet', 'prices', long.subarray(0, 60))).rejects.toThrow(
    'The Parquet file is damaged',
  );
});

test('a file of too many lines is refused', async () => {
  await expect(readNamed('a.csv', 'universe', 'a,b\n'.repeat(LIMITS.rows + 1))).rejects.toThrow(
    'more rows than the limit of 2,000,000',
  );
});

test("a script's rows get the checks of a file", async () => {
  const rows = [
    { security_id: 'AAA', weight: 1 },
    { security_id: 'BBB', weight: NaN },
  ];
  await expect(importRecords('current', 'current', rows)).rejects.toThrow(
    'current, row 3, column "weight": Weight is missing.',
  );
  expect(recordsOf((await importRecords('current', 'current', rows.slice(0, 1))).table)).toEqual(
    rows.slice(0, 1),
  );
  expect(recordsOf((await importRecords('dividends', 'dividends', [])).table)).toEqual([]);
});

test.each([
  ['universe', 'Ticker,Country,Sector,Market Cap,P/B', 'AAA,US,Energy,5,1'],
  ['fundamentals', 'Ticker,Name,P/B', 'AAA,Alpha,1'],
  ['current', 'Ticker,Weight', 'AAA,1'],
  ['securities', 'security_id,currency,shares,country', 'AAA,USD,5,US'],
  ['prices', 'date,ticker,close', '2031-03-04,AAA,5'],
  ['prices', 'Date,AAA,ALL', '2031-03-04,5,6'],
  ['prices', 'Date,Open,Close,Volume', '2031-03-04,5,6,7'],
  ['holdings', 'date,security_id,weight', '2031-03-04,AAA,1'],
  ['holdings', 'Date,AAA,BBB', '2031-03-04,0.4,0.6'],
  ['dividends', 'ex_date,security_id,amount', '2031-03-04,AAA,1'],
  ['events', 'ex_date,security_id,kind,new_shares', '2031-03-04,AAA,split,2'],
  ['fx', 'date,currency,spot', '2031-03-04,JPY,150'],
  ['fx', 'date,currency,rate', '2031-03-04,JPY,150'],
  ['fx', 'Date,TWD=X,KRW=X', '2031-03-04,32,1300'],
  ['rates', 'date,currency,rate', '2031-03-04,USD,0.04'],
  ['rates', 'Date,USD,EUR', '2031-03-04,0.04,0.02'],
  ['weights', 'Date,JPY,EUR', '2031-03-04,0.3,0.7'],
  ['levels', 'Index Level :,Price\nCurrency :,USD\n\nDate,WORLD Standard', '2031-03-04,1500.5'],
  [null, 'Dear reader,hello', 'and,goodbye'],
])('%s is detected under %s', async (kind, header, row) => {
  expect((await detectKind(fileNamed('download.csv', lines(header, row)))).kind).toBe(kind);
});

test('a command detects the kind, and refuses files of two kinds', async () => {
  const [fx, weights] = [
    scratch('a.csv', lines('Date,JPY', '2031-03-04,150')),
    scratch('b.csv', lines('Ticker,Weight', 'AAA,1')),
  ];
  expect((await command('normalize', 'auto', fx)).out).toBe('date,currency,spot\n2031-03-04,JPY,150\n');
  expect((await command('normalize', 'auto', fx, weights)).err).toContain('looks like a table of current');
});
