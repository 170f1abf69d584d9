import fc from 'fast-check';
import { expect, test } from 'vitest';
import { toDay, toIso } from '../../../shared/core/calendar/day.ts';
import { range } from '../../../shared/core/math/groups.ts';
import { tableSpec } from '../../../shared/schema/tables/kinds.ts';
import { cellAt, cellCount } from '../../../src-main/import/grid/plain-rows.ts';
import { emptyLog } from '../../../src-main/import/log.ts';
import { readGrid } from '../../../src-main/import/read-grid.ts';
import { lines, readNamed } from './reading.ts';

const quoteOn = (row) => [toIso(toDay('2020-01-01') + row), 'JPY', `${100 + row}.5`];
const HEADER = ['date', 'currency', 'spot'];

async function outcomeOf(bytes) {
  const log = emptyLog();
  try {
    const grid = await readGrid(bytes, tableSpec('fx'), {}, log);
    const rows = grid.rows.map((row) => ({
      number: row.number,
      width: cellCount(row),
      byColumn: [-1, 0, 1, 2, 3].map((column) => cellAt(row, column)),
      cells: row.cells,
    }));
    return { ...grid, rows, log };
  } catch (error) {
    return error.message;
  }
}

test('a long file gives the same grid whether or not its lines are plain', async () => {
  const oddLine = fc.oneof(
    fc.constantFrom('', ',,', 'date,currency,spot', '-,(%),$', '# 1,a,b', '1,,', 'a,b,c', '1,2', '1,2,3,4'),
    fc.constantFrom('1,2,3,', " 1 ,=2,'=3", '1,2\r3,4', '1,2,3\r', '1,\t2,3', '1,é,3', '1;2,3,4', 'a note'),
    fc.string({ unit: fc.constantFrom(...",,; \r\t'=a1"), maxLength: 8 }),
  );
  const place = fc.oneof(fc.integer({ min: 0, max: 230 }), fc.integer({ min: 197, max: 201 }));
  await fc.assert(
    fc.asyncProperty(
      fc.array(fc.tuple(place, oddLine), { maxLength: 2 }),
      fc.constantFrom(',', ';', '\t'),
      fc.constantFrom('\n', '\r\n'),
      fc.constantFrom('', '\n', '\r\n\r\n'),
      fc.constantFrom('', '\ufeff', 'Rates\n\n', 'sep=,\n'),
      async (odd, delimiter, lineEnd, ending, start) => {
        const rows = [HEADER, ...range(230).map(quoteOn)].map(String);
        for (const [at, line] of odd) rows.splice(at + 1, 0, line);
        const text = `${start}${rows.join(lineEnd)}${ending}`.replaceAll(',', delimiter);
        // A quotation mark anywhere leaves the whole file to the general reader.
        const quoted = text.replace('325.5', '"325.5"');
        expect(await outcomeOf(Buffer.from(text))).toEqual(await outcomeOf(Buffer.from(quoted)));
      },
    ),
    { numRuns: 150 },
  );
});

test('the cells of plain lines are not made until they are asked for', async () => {
  const bytes = Buffer.from(lines(HEADER, ...range(300).map(quoteOn)));
  const { rows } = await readGrid(bytes, tableSpec('fx'), {}, emptyLog());
  expect(Object.keys(rows.at(-1))).toEqual(['number']);
  expect(rows.at(-1).cells).toEqual(['2020-10-26', 'JPY', '399.5']);
});

test('a bad cell far down a plain file is named by its row', async () => {
  const rows = range(300).map(quoteOn).with(250, ['2020-09-07', 'JPY', '0']);
  await expect(readNamed('fx.csv', 'fx', lines(HEADER, ...rows))).rejects.toThrow(
    /fx\.csv, row 252, column "spot": .* must be positive/,
  );
});
