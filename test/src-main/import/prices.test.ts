import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../../shared/core/errors.ts';
import { read } from '../../support/files.ts';
import { refusal } from '../../support/tables.ts';

const [STREAMED, GENERAL] = [0, Infinity];

async function outcome(content, mapping, way) {
  try {
    const { records, leftOut, warnings } = await read('prices', content, mapping, way);
    return { records, leftOut, warnings };
  } catch (error) {
    if (error instanceof InputError) return { errors: error.problems };
    throw error;
  }
}

const price = fc.oneof(
  { weight: 30, arbitrary: fc.integer({ min: 1, max: 1e9 }).map((cents) => (cents / 1e4).toFixed(4)) },
  { weight: 10, arbitrary: fc.double({ min: 1e-9, max: 1e22, noNaN: true }).map(String) },
  {
    weight: 3,
    arbitrary: fc.constantFrom(
      '',
      '#N/A',
      ' 12.5 ',
      '$7.25',
      '007',
      '.5',
      '5.',
      '123456789012345',
      '0.1234567890123456789',
    ),
  },
  fc.constantFrom('0', '-1.5', 'abc', '1.2.3'),
);

const files = fc.record({
  rows: fc.array(
    fc.record({
      id: fc.constantFrom('A', '005930', ' A', 'Çé', 'NA', 'AB', '0059301'),
      day: fc.integer({ min: 1, max: 28 }),
      month: fc.integer({ min: 1, max: 12 }),
      price,
      shares: fc.constantFrom('', '', '0', '1500'),
    }),
    { minLength: 2, maxLength: 25 },
  ),
  delimiter: fc.constantFrom(',', ';', '\t'),
  newline: fc.constantFrom('\n', '\r\n'),
  isQuoted: fc.boolean(),
  isDayFirst: fc.boolean(),
  before: fc.constantFrom('', '\ufeff', 'Closing prices\n\n'),
  within: fc.constantFrom(null, '', '# a comment', 'HEADER', 'lonely'),
  after: fc.constantFrom('', '\n', '\n\nSource: our desk\n'),
  skip: fc.boolean(),
});

test("the streaming reader gives the general reader's prices, lists and refusals", async () => {
  const seen = new Set();
  await fc.assert(
    fc.asyncProperty(
      files,
      async ({ rows, delimiter, newline, isQuoted, isDayFirst, before, within, after, skip }) => {
        const two = (n) => String(n).padStart(2, '0');
        const line = (cells) => cells.map((cell) => (isQuoted ? `"${cell}"` : cell)).join(delimiter);
        const header = line(['Ticker', 'Date', 'Note', 'Close', 'Shares']);
        const lines = rows.map(({ id, day, month, price, shares }) =>
          line([
            id,
            isDayFirst ? `${day}/${month}/2024` : `2024-${two(month)}-${two(day)}`,
            'x y',
            delimiter === ';' ? price.replace('.', ',') : price,
            shares,
          ]),
        );
        if (within !== null) lines.splice(1, 0, within.replace('HEADER', header));
        const content = (before + [header, ...lines].join('\n') + after).replaceAll('\n', newline);

        const [streamed, general] = [
          await outcome(content, { skip_invalid_rows: skip }, STREAMED),
          await outcome(content, { skip_invalid_rows: skip }, GENERAL),
        ];
        seen.add(Object.keys(general)[0]);
        expect(streamed).toEqual(general);
      },
    ),
    { numRuns: 400 },
  );
  expect(seen.size).toBe(2);
});

test('so it does where dates and securities come round in order, and the next is foretold', async () => {
  const id = fc.stringMatching(/^[AB]{1,3}(,[AB]{0,14})?$/);
  await fc.assert(
    fc.asyncProperty(
      fc.uniqueArray(id, { minLength: 1, maxLength: 5 }),
      fc.infiniteStream(fc.record({ price, isLeftOut: fc.nat(5), isQuoted: fc.nat(5) })),
      fc.shuffledSubarray(['date', 'security_id', 'price'], { minLength: 3 }),
      fc.constantFrom('\n', '\r\n'),
      async (ids, draws, order, newline) => {
        const lines = Array.from({ length: 8 }, (_, day) => `2024-01-1${day}`).flatMap((date) =>
          ids.flatMap((security_id) => {
            const { price, isLeftOut, isQuoted } = draws.next().value;
            const spell = (cell) => (isQuoted === 1 || cell.includes(',') ? `"${cell}"` : cell);
            return isLeftOut === 1
              ? []
              : order.map((name) => spell({ date, security_id, price }[name])).join();
          }),
        );
        const [content, mapping] = [[order.join(), ...lines].join(newline), { skip_invalid_rows: true }];
        expect(await outcome(content, mapping, STREAMED)).toEqual(await outcome(content, mapping, GENERAL));
      },
    ),
    { numRuns: 200 },
  );
});

test('so it does where one of many foretold lines has a character more, or one less', async () => {
  const columns = ['date', 'security_id', 'price', 'volume', 'note'];
  const rows = Array.from({ length: 24 }, (_, row) => ({
    date: `2024-01-1${Math.floor(row / 3)}`,
    security_id: ['A', 'AB', 'B'][row % 3],
    price: `1${row}.5`,
    volume: ['7', '', '12', '300'][row % 4],
    note: ['x', ''][row % 2],
  }));
  await fc.assert(
    fc.asyncProperty(
      fc.shuffledSubarray(columns, { minLength: columns.length }),
      fc.constantFrom('\n', '\r\n', ',\n'),
      fc.integer({ min: 9, max: 22 }),
      fc.nat(24),
      fc.constantFrom('', ...' ,.0B-'),
      async (order, newline, row, at, character) => {
        const lines = rows.map((each) => order.map((name) => each[name]).join());
        lines[row] = lines[row].slice(0, at) + character + lines[row].slice(character ? at : at + 1);
        const content = `${order.join()}\n${lines.join(newline)}${newline}`;
        const mapping = { skip_invalid_rows: true };
        expect(await outcome(content, mapping, STREAMED)).toEqual(await outcome(content, mapping, GENERAL));
      },
    ),
    { numRuns: 100 },
  );
});

test.each([
  ['a delimiter that is mistyped', '2024-01-19;A,5,x,y'],
  ['quotation marks around a delimiter', '2024-01-19,A,5,"x,y"'],
])('a foretold line with %s is judged by the general rules', async (_, line) => {
  const days = Array.from({ length: 10 }, (__, day) => `2024-01-1${day}`);
  const lines = ['B', 'A'].flatMap((id) => days.map((date) => `${date},${id},5,x,y`)).with(-1, line);
  const content = ['date,security_id,price,note,source', ...lines].join('\n');
  expect(await outcome(content, {}, STREAMED)).toEqual(await outcome(content, {}, GENERAL));
});

test('a file of many blocks is read whole', async () => {
  const lines = Array.from(
    { length: 200_000 },
    (_, i) => `${2000 + (i % 100)}-01-15,SECURITY${Math.floor(i / 100)},${i + 1}.25`,
  );
  const { prices } = await read('prices', `date,security_id,price\n${lines.join('\n')}`);
  expect([prices.length, prices.reduce((sum, { price }) => price.reduce((a, b) => a + b, sum), 0)]).toEqual([
    2000,
    (200_000 * 200_001) / 2 + 50_000,
  ]);
});

test.each([STREAMED, GENERAL])(
  'a price of 0 or less, or two for one day, names its row (%d)',
  async (way) => {
    const { problems } = await refusal(() =>
      read(
        'prices',
        'date,security_id,price\n2024-01-02,A,10\n2024-01-03,A,0\n2024-01-02,A,11\n2024-01-04,A,-1\n',
        {},
        way,
      ),
    );
    expect(problems.map(({ row, cause }) => [row, cause])).toEqual([
      [3, 'Price must be positive, but "0" is zero.'],
      [4, 'Duplicate date and security_id: "2024-01-02, A" is also in row 2, with a different price.'],
      [5, 'Price must be positive, but "-1" is negative.'],
    ]);
  },
);
