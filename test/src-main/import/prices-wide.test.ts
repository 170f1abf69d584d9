import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { toIso } from '../../../shared/core/calendar/day.ts';
import { InputError } from '../../../shared/core/errors.ts';
import { range } from '../../../shared/core/math/groups.ts';
import { importFile } from '../../../src-main/import/import-table.ts';
import { Scanner } from '../../../src-main/import/prices/scanner.ts';
import { read, scratch } from '../../support/files.ts';
import { refusal } from '../../support/tables.ts';

const [STREAMED, GENERAL] = [0, Infinity];

async function outcome(content, mapping, way) {
  try {
    const { records, table, leftOut, warnings } = await read('prices', content, mapping, way);
    return { records, table, leftOut, warnings };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    // A file whose columns cannot be found is not streamed through for the faults of its rows.
    const ofColumns = error.problems.filter(({ option }) => option?.startsWith('--map'));
    return { errors: ofColumns.length > 0 ? ofColumns : error.problems };
  }
}

const figure = fc.oneof(
  { weight: 40, arbitrary: fc.integer({ min: 1, max: 1e8 }).map((cents) => (cents / 100).toFixed(2)) },
  { weight: 10, arbitrary: fc.double({ min: 1e-3, max: 1e7, noNaN: true }).map(String) },
  { weight: 20, arbitrary: fc.constantFrom('', '', '#N/A', 'NaN', ' 12.5 ', '$7.25', '1500') },
  fc.constantFrom('0', '-1.5', 'abc'),
);

/** The header rows, and for each column what it holds. */
const SHAPES = {
  plain: (ids) => ({ head: [['Date', ...ids]], cells: ['date', ...ids] }),
  pandas: (ids) => ({ head: [['', ...ids]], cells: ['date', ...ids] }),
  withVolumes: (ids) => ({
    head: [['Date', ...ids.flatMap((id) => [`${id} Close`, `${id} Volume`])]],
    cells: ['date', ...ids, ...ids],
  }),
  datesPerSeries: (ids) => ({
    head: [ids.flatMap((id) => ['Date', id])],
    cells: ids.flatMap((id) => ['own date', id]),
  }),
  yfinance: (ids) => ({
    head: [
      ['Price', ...['Close', 'Open', 'Volume'].flatMap((field) => ids.map(() => field))],
      ['Ticker', ...ids, ...ids, ...ids],
      ['Date', ...range(3 * ids.length).map(() => '')],
    ],
    cells: ['date', ...ids, ...ids, ...ids],
  }),
};

const files = fc.record({
  shape: fc.constantFrom(...Object.keys(SHAPES)),
  ids: fc.subarray(['AAA', 'BB.L', '005930', 'ÇÉ'], { minLength: 1 }),
  days: fc.array(fc.integer({ min: 19_730, max: 19_800 }), { minLength: 2, maxLength: 10 }),
  figures: fc.infiniteStream(figure),
  delimiter: fc.constantFrom(',', ';', '\t'),
  newline: fc.constantFrom('\n', '\r\n'),
  isQuoted: fc.boolean(),
  isDayFirst: fc.boolean(),
  ending: fc.constantFrom('', '', 'delimiter'),
  within: fc.constantFrom(null, null, '', '# a comment', 'HEADER', '2024-05-06', 'SHORT', 'LONG'),
  after: fc.constantFrom('', '\n', '\n\nSource: our desk\n'),
  skip: fc.boolean(),
});

function contentOf({
  shape,
  ids,
  days,
  figures,
  delimiter,
  newline,
  isQuoted,
  isDayFirst,
  ending,
  within,
  after,
}) {
  const { head, cells } = SHAPES[shape](ids);
  const line = (row) =>
    row.map((cell) => (isQuoted ? `"${cell}"` : cell)).join(delimiter) + (ending && delimiter);
  const date = (day) => (isDayFirst ? toIso(day).split('-').reverse().join('/') : toIso(day));
  const rows = days.map((day, row) =>
    cells.map((holds, column) => {
      // Each later series with dates of its own ends earlier.
      if (shape === 'datesPerSeries' && row >= Math.max(1, days.length - (column >> 1))) return '';
      if (holds.endsWith('date')) return date(day + column);
      return figures.next().value.replace('.', delimiter === ';' ? ',' : '.');
    }),
  );
  const odd = { HEADER: head.at(-1), SHORT: [date(19_900), '5'], LONG: [...rows[0], '7', '8'] }[within];
  const lines = rows.map(line);
  if (within !== null) lines.splice(1, 0, odd ? line(odd) : within);
  return ([...head.map(line), ...lines].join('\n') + after).replaceAll('\n', newline);
}

test("a wide file that is streamed gives the general reader's prices, lists and refusals", async () => {
  const scans = vi.spyOn(Scanner.prototype, 'scan');
  const streamedShapes = new Set();
  await fc.assert(
    fc.asyncProperty(files, async (file) => {
      const [content, mapping] = [contentOf(file), { skip_invalid_rows: file.skip }];
      scans.mockClear();
      const streamed = await outcome(content, mapping, STREAMED);
      if (streamed.records && scans.mock.calls.some(([{ onBatch }]) => onBatch))
        streamedShapes.add(file.shape);
      expect(streamed, content).toEqual(await outcome(content, mapping, GENERAL));
    }),
    { numRuns: 150 },
  );
  expect([...streamedShapes].sort()).toEqual(Object.keys(SHAPES).sort());
});

test.each(['', '#N/A'])(
  'securities that are listed long after the head of the file are read (%j before)',
  async (gap) => {
    const [securities, days] = [range(300), range(2000)];
    const priceOn = (day, security) => (day < 6 * security ? gap : `${day + 1}.${security}5`);
    const lines = days.map((day) =>
      [toIso(10_000 + day), ...securities.map((security) => priceOn(day, security))].join(),
    );
    const header = ['Date', ...securities.map((security) => `S${1000 + security}`)].join();
    const path = scratch('wide.csv', [header, ...lines].join('\n'));
    const { prices, warnings } = await importFile({ path, name: 'wide.csv' }, 'prices');
    expect(warnings).toEqual([]);
    expect(prices.map(({ days, price }) => [days.length, days[0], price[0], price.at(-1)])).toEqual(
      securities.map((i) => [
        2000 - 6 * i,
        10_000 + 6 * i,
        Number(priceOn(6 * i, i)),
        Number(priceOn(1999, i)),
      ]),
    );
  },
);

test('a decimal mark that the head does not show is found further on, or asked about', async () => {
  const whole = range(15_000).map((i) => `${toIso(i)};SECURITY;1500`);
  const content = (...last) => ['date;security_id;price', ...whole, ...last].join('\n');
  const { prices } = await read('prices', content('2024-01-02;B;1,234', '2024-01-03;B;1,5'), {}, STREAMED);
  expect([...prices[0].price]).toEqual([1.234, 1.5]);
  const { problems } = await refusal(() => read('prices', content('2024-01-02;B;1,234'), {}, STREAMED));
  expect(problems).toMatchObject([{ row: 15_002, column: 'price', option: '--decimal point|comma' }]);
});

test('a day that comes again in a later batch names both its rows', async () => {
  const line = (day, price) => toIso(day) + `,${price}`.repeat(1000);
  const lines = [
    ['Date', ...range(1000).map((i) => `S${i}`)].join(),
    ...range(600).map((day) => line(day, 1)),
    line(7, 2),
  ];
  const { problems } = await refusal(() => read('prices', lines.join('\n')));
  expect(problems[0]).toMatchObject({ row: 602, cause: expect.stringContaining('is also in row 9,') });
});

test('a file that cannot be read line by line is read whole', async () => {
  const content =
    'Date,AAA,BBB\n2024-01-02,10,20\n2024-01-03,11,21\n\n"Source: our desk,\nwhich gives no warranty"\n';
  const { prices, leftOut } = await read('prices', content, {}, STREAMED);
  expect([prices.map(({ price }) => [...price]), leftOut.length]).toEqual([
    [
      [10, 11],
      [20, 21],
    ],
    1,
  ]);
});

test('every number is the very double that Number() gives', async () => {
  const digits = (most) => fc.stringMatching(new RegExp(`^[0-9]{0,${most}}$`));
  const cells = [
    ...fc.sample(fc.tuple(digits(12), digits(24)), 4000).map((parts) => parts.join('.')),
    ...fc.sample(fc.noBias(fc.integer({ min: 1, max: 2 ** 31 - 1 })), 4000).map((n) => String(n / 7919)),
    // Halfway between two doubles, and on either side of that.
    ...[
      '9007199254740993',
      '9007199254740993.0',
      '9007199254740992.99',
      '9007199254740993.01',
      '4503599627370497.5',
    ],
  ].filter((cell) => Number(cell) > 0);
  const lines = cells.map((cell, i) => `${toIso(i)},A,${cell}`);
  const { prices } = await read('prices', ['date,security_id,price', ...lines].join('\n'), {}, STREAMED);
  expect([...prices[0].price]).toEqual(cells.map(Number));
});
