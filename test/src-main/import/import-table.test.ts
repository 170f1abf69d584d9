import { truncateSync } from 'node:fs';
import * as XLSX from '@e965/xlsx';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { LIMITS } from '../../../shared/schema/tables/limits.ts';
import { importFile } from '../../../src-main/import/import-table.ts';
import { read, scratch } from '../../support/files.ts';
import { refusal } from '../../support/tables.ts';

const HEADER = 'security_id,name,country,sector,float_cap,roe';
const CLEAN = `${HEADER}\n005930,Söhne AG,KR,Energy,1234.5,0.125\nNA,Namib Bank,NA,Financials,20,\n`;
const EXPECTED = [
  { security_id: '005930', name: 'Söhne AG', country: 'KR', sector: 'Energy', float_cap: 1234.5, roe: 0.125 },
  { security_id: 'NA', name: 'Namib Bank', country: 'NA', sector: 'Financials', float_cap: 20, roe: null },
];
const ROWS = [HEADER.split(','), ...EXPECTED.map(Object.values)];

function workbook(sheets, bookType = 'xlsx') {
  const book = XLSX.utils.book_new();
  for (const [name, rows] of Object.entries(sheets))
    XLSX.utils.book_append_sheet(book, XLSX.utils.aoa_to_sheet(rows), name);
  return XLSX.write(book, { type: 'buffer', bookType });
}

describe('a file as people save it gives the result of a clean one', () => {
  test.each([
    ['clean', CLEAN],
    ['a byte-order mark and Windows line ends', `\ufeff${CLEAN.replaceAll('\n', '\r\n')}`],
    ['UTF-16 with tabs', iconv.encode(CLEAN.replaceAll(',', '\t'), 'utf16-le', { addBOM: true })],
    ['a Windows code page', iconv.encode(CLEAN, 'windows-1252')],
    [
      'semicolons and decimal commas',
      CLEAN.replaceAll(',', ';').replace('1234.5', '1.234,5').replace('0.125', '12,5 %'),
    ],
    ["Excel's separator hint", `sep=|\n${CLEAN.replaceAll(',', '|')}`],
    ['a title, empty rows and a footer', `Universe\nAs of,30 May\n\n${CLEAN},,,,,\n\nSource: our desk\n`],
    ['a total', `${CLEAN}Total,,,,1254.5,\n`],
    [
      'other headers',
      CLEAN.replace(HEADER, 'Ticker, Company ,COUNTRY,GICS Sector,Market Cap (USD m),ROE (%)').replace(
        '0.125',
        '12.5',
      ),
    ],
    ['padding before quotes', CLEAN.replace(',1234.5', ', "1,234.5"')],
    ['#N/A and protected zeros', CLEAN.replace('20,', '20,#N/A').replace('005930', '"=""005930"""')],
    ['xlsx', workbook({ Notes: [['About this file']], Data: [['Title'], [], ...ROWS] })],
    ['old xls', workbook({ Data: ROWS }, 'biff8')],
  ])('%s', async (_, content) => {
    expect((await read('universe', content)).records).toEqual(EXPECTED);
  });

  test("a workbook's formats give zeros, dates and percentages their meaning", async () => {
    const cells = [
      { t: 'n', v: 5930, z: '000000' },
      { t: 'n', v: 45356, z: 'dd/mm/yyyy' },
      { t: 'n', v: 0.125, z: '0.0%' },
    ];
    const { records } = await read(
      'fundamentals',
      workbook({ Data: [['ticker', 'listing date', 'ROE (%)'], cells] }),
    );
    expect(records).toEqual([{ security_id: '005930', first_trade_date: '2024-03-05', roe: 0.125 }]);
  });

  test('a company whose ticker is TOTAL is no total', async () => {
    expect((await read('universe', `${CLEAN}TOTAL,Total SE,FR,Energy,77,0.2\n`)).records).toHaveLength(3);
  });

  test("other columns are kept, as numbers unless they're codes", async () => {
    const { records } = await read('current', 'security_id,weight,ESG,SEDOL\nA,1,7.5,0263494\n');
    expect(records).toEqual([{ security_id: 'A', weight: 1, ESG: 7.5, SEDOL: '0263494' }]);
  });
});

describe('bad input is refused with its place and cause', () => {
  test.each([
    [
      'a duplicate id',
      `${CLEAN}NA,Again,BR,Energy,1,\n`,
      'input.csv, row 4, column "security_id": Duplicate security_id: "NA" is also in row 3.',
    ],
    [
      'a negative size',
      CLEAN.replace('20', '-20'),
      'row 3, column "float_cap": Float cap must be positive, but "-20" is negative.',
    ],
    ['a missing size', CLEAN.replace('20', ''), 'row 3, column "float_cap": Float cap is missing.'],
    ['text in a number', CLEAN.replace('0.125', 'high'), 'row 2, column "roe": "high" is not a number.'],
    ['a number past all sense', CLEAN.replace('20', '1e999'), 'too large'],
    [
      'an unknown sector',
      CLEAN.replace('Energy', 'Widgets'),
      'row 2, column "sector": "Widgets" is an unknown sector.',
    ],
    ['an unknown country', CLEAN.replace('KR', 'XX'), '"XX" is an unknown country'],
    ['an empty file', '', 'input.csv: The file is empty.'],
    ['a header alone', HEADER, 'no rows of data'],
    ['a missing column', CLEAN.replace('country', 'region'), 'No column gives country'],
    ['a column twice', CLEAN.replace('name', 'roe'), 'More than one column could be roe'],
    [
      'a comma outside quotes',
      CLEAN.replace('Söhne AG', 'Söhne, AG'),
      'row 2: The row has 7 cells under a header of 6.',
    ],
    ['an open quote', CLEAN.replace('Namib', '"Namib'), 'row 3: A quotation mark'],
    [
      'a stray byte',
      Buffer.concat([Buffer.from(`${CLEAN}Ä,ÖÜß`), Buffer.of(0xe9)]),
      'row 4: The file is UTF-8',
    ],
    ['a cut-off workbook', workbook({ Data: ROWS }).subarray(0, 900), 'damaged'],
    ['a web page', '<!DOCTYPE html><p>Sign in</p>', 'not a table'],
    ['too many columns', `${HEADER}${',x'.repeat(LIMITS.columns)}\n`, 'more columns than the limit'],
  ])('%s', async (_, content, message) => {
    expect((await refusal(() => read('universe', content))).message).toContain(message);
  });

  test('a file past the limit, without reading it', async () => {
    const path = scratch('huge.csv', '');
    truncateSync(path, LIMITS.fileBytes + 1);
    expect((await refusal(() => importFile({ path, name: 'huge.csv' }, 'universe'))).message).toContain(
      'larger than the limit',
    );
  });

  test('every bad row is listed, not only the first', async () => {
    const { problems } = await refusal(() =>
      read('universe', CLEAN.replace('1234.5', 'x').replace('20', 'y')),
    );
    expect(problems.map(({ row }) => row)).toEqual([2, 3]);
  });
});

describe('what is ambiguous is asked, and an answer settles it', () => {
  test.each([
    [
      'fundamentals',
      'security_id;pb\nA;1,234\n',
      '--decimal point|comma',
      { decimal: 'comma' },
      { pb: 1.234 },
    ],
    [
      'fundamentals',
      'security_id,first_trade_date\nA,01/02/2024\n',
      '--date-order dmy|mdy',
      { date_order: 'mdy' },
      { first_trade_date: '2024-01-02' },
    ],
    [
      'current',
      'security_id,weight\nA,60\nB,40\n',
      '--percent weight',
      { columns: { weight: { unit: 'percent' } } },
      { weight: 0.6 },
    ],
    [
      'universe',
      workbook({ May: ROWS, November: ROWS.slice(0, 2) }),
      '--sheet',
      { sheet: 'november' },
      EXPECTED[0],
    ],
  ])('%s, case %#', async (kind, content, option, answer, expected) => {
    expect((await refusal(() => read(kind, content))).problems).toMatchObject([{ option }]);
    expect((await read(kind, content, answer)).records[0]).toMatchObject(expected);
  });

  test('a code page is named as a guess, and can be chosen', async () => {
    const content = iconv.encode('security_id,name\nA,Łódź\n', 'windows-1250');
    expect((await read('fundamentals', content)).warnings).toMatchObject([{ option: '--encoding' }]);
    expect((await read('fundamentals', content, { encoding: 'windows-1250' })).records[0].name).toBe('Łódź');
  });
});

describe('a mapping', () => {
  const SCREENER = 'Papel,Setor,Valor,Tipo\nA,Bancos,10,ON\nB,Bancos,,ON\nC,Bancos,30,ETF\nD,,5,ON\n';
  const columns = {
    security_id: { source: 'Papel' },
    country: { constant: 'Brazil' },
    sector: { source: 'Setor', values: { Bancos: 'Financials' } },
    float_cap: { source: 'Valor' },
  };

  test('names columns, supplies constants, replaces values, filters, and lists what it leaves out', async () => {
    const { records, leftOut, warnings } = await read('universe', SCREENER, {
      columns,
      filters: [{ column: 'Tipo', keep: ['ON'] }],
      skip_invalid_rows: true,
    });
    expect(records).toEqual([
      { security_id: 'A', country: 'BR', sector: 'Financials', float_cap: 10, Tipo: 'ON' },
      { security_id: 'D', country: 'BR', sector: 'Unclassified', float_cap: 5, Tipo: 'ON' },
    ]);
    expect(leftOut).toMatchObject([
      { row: 3, cause: 'Float cap is missing.' },
      { row: 4, cause: '"ETF" is filtered out.' },
    ]);
    expect(warnings).toMatchObject([{ row: 5, cause: expect.stringContaining('Unclassified') }]);
  });

  test('that names a header the file lacks is refused', async () => {
    const { message } = await refusal(() =>
      read('universe', SCREENER, { columns: { ...columns, pb: { source: 'P/VP' } } }),
    );
    expect(message).toContain('There is no column "P/VP" for pb');
  });
});
