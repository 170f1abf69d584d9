/** Each stated limit of size, tried in a process with a small heap. A refusal must come before the input fills the memory. */
import { execFileSync } from 'node:child_process';
import { truncateSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { toIso } from '../../shared/core/calendar/day.ts';
import { range } from '../../shared/core/math/groups.ts';
import { LIMITS } from '../../shared/schema/tables/limits.ts';
import { scratch } from '../support/files.ts';

const IMPORTER = fileURLToPath(new URL('import-each.ts', import.meta.url));
const [HEAP_MEGABYTES, PEAK_MEGABYTES] = [192, 400];

function sparse(bytes) {
  const path = scratch('large.csv', '');
  truncateSync(path, bytes);
  return path;
}

const wide = (columns, days) =>
  scratch(
    'wide.csv',
    [
      ['Date', ...range(columns).map((i) => `S${i}`)].join(),
      ...range(days).map((day) => toIso(day) + ',1'.repeat(columns)),
    ].join('\n'),
  );

/** A zip whose directory says that its sheet unpacks to so many bytes. */
function workbookOf(bytes) {
  const zip = Buffer.from(
    zipSync({ 'xl/workbook.xml': new Uint8Array(9), '[Content_Types].xml': new Uint8Array(9) }),
  );
  zip.writeUInt32LE(bytes, zip.indexOf('PK\x01\x02') + 24);
  return scratch('large.xlsx', zip);
}

test('input past each limit is refused within a small heap', () => {
  const small = scratch('small.csv', 'date,level\n2024-01-02,1\n');
  const cases = {
    fileBytes: ['levels', sparse(LIMITS.fileBytes + 1), 'larger than the limit of 200 MB'],
    unpackedWorkbookBytes: [
      'levels',
      workbookOf(LIMITS.unpackedWorkbookBytes + 1),
      'more than the limit of 400 MB',
    ],
    rows: [
      'levels',
      scratch('long.csv', `date,level\n${'2024-01-02,1\n'.repeat(LIMITS.rows + 100_000)}`),
      'more rows than the limit',
    ],
    columns: ['prices', wide(LIMITS.columns, 40), 'more columns than the limit'],
    figures: ['holdings', wide(2000, LIMITS.figures / 2000 + 1), 'more figures than the limit'],
    files: ['levels', new Array(LIMITS.files + 1).fill(small), 'more files than the limit'],
    priceFileBytes: ['prices', sparse(LIMITS.priceFileBytes + 1), 'larger than the limit of 4,000 MB'],
    // With a fifth of the real limit, which still would not fit if the prices were kept.
    priceRows: ['prices', wide(1000, LIMITS.priceRows / 5000 + 1), 'more prices than the limit'],
  };
  expect(Object.keys(cases)).toEqual(Object.keys(LIMITS));

  const output = execFileSync(process.execPath, [`--max-old-space-size=${HEAP_MEGABYTES}`, IMPORTER], {
    input: JSON.stringify({ limits: { priceRows: LIMITS.priceRows / 5 }, imports: Object.values(cases) }),
  });
  const { messages, peakMegabytes } = JSON.parse(String(output));
  expect(messages).toEqual(Object.values(cases).map(([, , message]) => expect.stringContaining(message)));
  expect(peakMegabytes).toBeLessThan(PEAK_MEGABYTES);
});
