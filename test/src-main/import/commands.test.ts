import { writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { TABLE_KINDS } from '../../../shared/schema/tables/kinds.ts';
import { command } from '../../support/command.ts';
import { scratch } from '../../support/files.ts';

function folderOf(files) {
  const folder = dirname(scratch('unused'));
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  return folder;
}

/** Commands on a workspace of their own. */
function workspace() {
  const file = scratch('test.iwb');
  const run = (...args) => command(...args, '--workspace', file);
  return {
    run,
    add: (kind, content, ...args) => run('import', kind, scratch('data.csv', content), ...args),
    lines: async (name = 'data') => (await run('datasets', 'export', name)).out.trim().split('\n').slice(1),
  };
}

const SPOTS = 'EURUSD - Date,EURUSD - Last Price\n2031-03-03,1.2475\n';
const POINTS = 'EUR1M Curncy - Date,EUR1M Curncy - Last Price\n2031-03-03,25\n2031-03-04,26\n';

test('a folder holds a file per security, each in its own spelling', async () => {
  const folder = folderOf({
    'AAA.csv': 'date,close,volume\n03/14/2031,10.5,100\n',
    'brk.b.csv': 'Date;Open;Close;Adj Close\n14.03.2031;1;20,25;19\n',
    'notes.md': 'Not a table',
  });
  expect((await command('normalize', 'prices', folder)).out).toBe(
    'date,security_id,price,volume\n2031-03-14,AAA,10.5,100\n2031-03-14,brk.b,20.25,\n',
  );
  const alone = ['normalize', 'prices', join(folder, 'brk.b.csv')];
  expect((await command(...alone)).err).toContain('--from-file-name security_id');
  expect((await command(...alone, '--from-file-name', 'security_id')).rows[0].security_id).toBe('brk.b');
});

test('files that disagree are refused, and one bad file stores nothing', async () => {
  const { run } = workspace();
  const differing = folderOf({
    'a.csv': 'date,level\n2031-03-03,1\n',
    'b.csv': 'date,level\n2031-03-03,2\n',
  });
  expect((await run('import', 'levels', differing)).err).toContain(
    'b.csv: The level of "2031-03-03" is 2 here, and 1 in an earlier file.',
  );
  const bad = folderOf({ 'A.csv': 'date,close\n2031-03-03,1\n', 'B.csv': 'date,close\n2031-03-03,x\n' });
  expect((await run('import', 'prices', bad)).err).toContain('B.csv, row 2, column "close"');
  expect((await run('datasets', 'list')).rows).toEqual([]);
});

test('points take their spots from another file, or from the dataset that they are appended to', async () => {
  const together = await command(
    'normalize',
    'fx',
    scratch('points.csv', POINTS),
    scratch('spots.csv', SPOTS),
  );
  expect(together.rows.map(({ forward_1m }) => Number(forward_1m))).toEqual([expect.closeTo(0.8, 12)]);
  expect(together.err).toContain('EURUSD on 2031-03-04 lacks a spot rate');

  const { add, run } = workspace();
  await add('fx', SPOTS);
  await add('fx', POINTS, '--append');
  expect((await run('datasets', 'export', 'data')).rows).toEqual([
    { ...together.rows[0], forward_1m: expect.stringMatching(/^0\.(8|79999999999)/) },
  ]);
});

test.each([
  ['prices', 'date,security_id,price'],
  ['rates', 'date,currency,rate'],
  ['dividends', 'ex_date,security_id,amount'],
])('new days of %s make a new version, and a changed figure is asked about', async (kind, header) => {
  const { add, lines } = workspace();
  const [third, fourth, changed, fifth] = ['03,USD,0.01', '04,USD,0.02', '04,USD,0.03', '05,USD,0.04'].map(
    (row) => `2031-03-${row}`,
  );
  const file = (...rows) => [header, ...rows].join('\n');
  expect((await add(kind, file(third), '--append')).err).toContain('to append to');
  await add(kind, file(third, fourth));
  expect((await add(kind, file(fifth, fourth), '--append')).err).toContain('3 rows as dataset:data@2');
  expect([await lines('data@1'), await lines()]).toEqual([
    [third, fourth],
    [third, fourth, fifth],
  ]);

  expect(await add(kind, file(changed), '--append')).toMatchObject({
    code: 1,
    err: expect.stringContaining('--overlap keep|replace'),
  });
  expect((await add(kind, file(changed), '--append', '--overlap', 'keep')).err).toContain('data@2');
  await add(kind, file(changed), '--append', '--overlap', 'replace');
  expect(await lines()).toEqual([third, changed, fifth]);
});

test("a date's weights are replaced as a whole", async () => {
  const { add, lines } = workspace();
  await add('weights', 'date,BRL,INR\n2031-03-03,0.5,0.5\n');
  await add('weights', 'date,BRL,KRW\n2031-03-03,0.5,0.5\n', '--append', '--overlap', 'replace');
  expect(await lines()).toEqual(['2031-03-03,BRL,0.5', '2031-03-03,KRW,0.5']);
});

test('a saved mapping is recognised by its header, and can be named, printed and deleted', async () => {
  const { add, run, lines } = workspace();
  await add(
    'levels',
    'Tag;Stand\n01.02.2031;1,500\n',
    '--map',
    'date=Tag',
    '--decimal',
    'comma',
    '--date-order',
    'dmy',
    '--save-mapping',
    'Desk',
  );
  const next = 'Report of May\n\nTAG;STAND\n01.05.2031;2,500\n';
  expect((await add('levels', next)).err).toContain('using saved:Desk');
  expect(await lines()).toEqual(['2031-05-01,2.5']);
  expect((await add('levels', next, '--mapping', 'none')).code).toBe(1);
  expect((await add('levels', 'date,level\n2031-05-01,2.5\n')).err).not.toContain('Desk');

  const exported = scratch('desk.json', (await run('mappings', 'export', 'levels', 'Desk')).out);
  for (const mapping of ['saved:Desk', exported])
    expect((await run('normalize', 'levels', scratch('may.csv', next), '--mapping', mapping)).out).toBe(
      'date,level\n2031-05-01,2.5\n',
    );
  await run('mappings', 'delete', 'levels', 'Desk');
  expect((await run('mappings', 'list')).rows).toEqual([]);
});

test.each(TABLE_KINDS)('the template of %s imports, and so do its exports, unchanged', async (kind) => {
  const template = (await command('template', kind)).out
    .replaceAll('AAA', "'=1+1")
    .replaceAll('BBB', '005930');
  const file = scratch('template.csv', template);
  const first = await command('normalize', kind, file);
  expect([first.code, first.rows.length]).toEqual([0, template.trim().split('\n').length - 1]);
  for (const name of ['export.csv', 'export.xlsx']) {
    const out = scratch(name);
    await command('normalize', kind, file, '--out', out);
    expect((await command('normalize', kind, out)).out).toBe(first.out);
  }
});

test("a calculation takes vendors' files as they are", async () => {
  const { rows } = await command(
    ...['currency-index', '--home', 'USD', '--from', '2031-01-31', '--to', '2031-02-03'],
    ...['--weights', scratch('weights.csv', 'Date,EUR\n2031-01-02,1\n')],
    ...[
      '--fx',
      scratch(
        'fx.csv',
        'Date,EURUSD,EURUSD 1M\n2031-01-30,1.25,1.25\n2031-01-31,1.25,1.25\n2031-02-03,1.375,1.375\n',
      ),
    ],
    ...['--rates', scratch('rates.csv', 'DATE,SOFR\n2031-01-30,0\n2031-01-31,0\n2031-02-03,.\n')],
  );
  // With no interest on either side, the index moves as the euro does.
  expect(Number(rows.at(-1).level)).toBeCloseTo(110, 9);
});
