import { existsSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { command } from '../../support/command.ts';
import { demoFiles } from '../../support/demo-files.ts';
import { scratch } from '../../support/files.ts';

const files = demoFiles();
const review = (...args) => command('review', 'em-value-factor-select', ...args);
const joined = () => ['--universe', scratch('universe.csv', files.joined)];

describe('review', () => {
  test("prints the contract's columns, a row per security, and stores nothing", async () => {
    const workspace = scratch('unused.iwb');
    const { code, rows } = await review(...joined(), '--workspace', workspace);
    expect([code, rows.length, existsSync(workspace)]).toEqual([0, files.size, false]);
    expect(Object.keys(rows[0])).toEqual(
      expect.arrayContaining(
        'security_id parent_weight value_score quality_score vc_score qc_score selected tilt uncapped_weight capped_weight weight reason'.split(
          ' ',
        ),
      ),
    );
    expect(rows.find(({ selected }) => selected === 'false')).toMatchObject({ tilt: '', weight: '0' });
  });

  test('gives the same result with the ratios in a file of their own', async () => {
    const apart = await review(
      '--universe',
      scratch('u.csv', files.universe),
      '--fundamentals',
      scratch('f.csv', files.fundamentals),
    );
    expect(apart.out).toBe((await review(...joined())).out);
  });

  test('takes parameters, and exits 0 with a warning when bounds stay broken', async () => {
    const { code, err } = await review(...joined(), '--set', 'capping.issuer_max=0.1%');
    expect([code, err]).toEqual([0, expect.stringMatching(/did not converge.*add up to only/)]);
  });

  test('writes a file in place of printing, and gives any table of the trace', async () => {
    const out = scratch('limits.json');
    expect((await review(...joined(), '--table', 'winsorize.limits', '--out', out)).out).toBe('');
    expect(JSON.parse(readFileSync(out, 'utf8')).map(({ variable }) => variable)).toEqual([
      'Return on equity',
      'Debt to equity',
      'Earnings variability',
    ]);
  });

  test('explains one security', async () => {
    expect((await review(...joined(), '--why', 'DEMO0001')).out).toMatch(
      /Parent weight: float cap .* = .* = [\d.]+%[^]*Final weight/,
    );
  });

  test.each([
    [2, ['--bogus'], "unknown option '--bogus'"],
    [2, ['--set', 'issuer_max=0.04'], 'Did you mean capping.issuer_max?'],
    [2, ['--set', 'nonsense'], 'KEY=VALUE'],
    [2, ['--kind', 'semi-annual'], 'needs --current'],
    [2, ['--out', 'result.pdf'], '.csv, .xlsx or .json'],
    [2, ['--map', 'colour=Hue'], '"colour" is no column'],
    [1, ['--set', 'capping.issuer_max=0'], 'Issuer maximum'],
    [1, ['--current', 'absent.csv'], 'absent.csv: The file cannot be read: there is no such file'],
    [1, ['--out', 'no/such/folder.csv'], 'cannot be written'],
    [1, ['--table', 'nonsense'], 'The tables are: result'],
  ])('exits %i on %j', async (code, args, message) => {
    expect(await review(...joined(), ...args)).toMatchObject({
      code,
      out: '',
      err: expect.stringContaining(message),
    });
  });

  test('without ratios says what is missing, and leaves an earlier result as it was', async () => {
    const out = scratch('result.csv', 'earlier');
    const { code, err } = await review('--universe', scratch('u.csv', files.universe), '--out', out);
    expect([code, err, readFileSync(out, 'utf8')]).toEqual([1, expect.stringContaining('fwd_pe'), 'earlier']);
  });
});

test('normalize prints a file as it was understood, by options or a saved mapping', async () => {
  const file = scratch('in.csv', 'Papel;Valor;ROE\nA;1.234;12\n');
  const mapping = scratch(
    'mapping.json',
    JSON.stringify({ columns: { security_id: { source: 'Papel' }, sector: { constant: '40' } } }),
  );
  const args = [
    'normalize',
    'universe',
    file,
    '--mapping',
    mapping,
    '--map',
    'float_cap=Valor',
    '--constant',
    'country=BR',
    '--percent',
    'roe',
  ];
  expect(await command(...args)).toMatchObject({
    code: 1,
    err: expect.stringContaining('(--decimal point|comma)'),
  });
  expect((await command(...args, '--decimal', 'comma')).out).toBe(
    'security_id,country,sector,float_cap,roe\nA,BR,Financials,1234,0.12\n',
  );
});

test('parameters lists keys whose defaults --set takes back', async () => {
  const { rows } = await command('parameters', 'em-value-factor-select');
  const spelledOut = await review(
    ...joined(),
    ...rows.flatMap((row) => ['--set', `${row.key}=${row.default}`]),
  );
  expect(rows.length).toBeGreaterThan(50);
  expect(spelledOut.out).toBe((await review(...joined())).out);
});

test('a workspace is filled, used and emptied from the command line', async () => {
  const workspace = ['--workspace', scratch('test.iwb')];
  const run = (...args) => command(...args, ...workspace);
  await run('import', 'universe', scratch('u.csv', files.universe), '--name', 'EM', '--as-of', '2025-05-30');
  const saved = await review(
    '--universe',
    'dataset:EM@2025-05-30',
    '--fundamentals',
    scratch('f.csv', files.fundamentals),
    '--save',
    'May',
    ...workspace,
  );

  expect((await run('runs', 'export', 'May')).out).toBe(saved.out);
  expect((await run('datasets', 'export', 'EM@1')).out).toBe(files.universe);
  expect((await run('explain', 'May', 'DEMO0001')).out).toContain('Value score');
  await run('runs', 'keep-weights', 'May', 'Index');
  await run('datasets', 'rename', 'EM', 'Parent');
  await run('runs', 'rename', 'May', 'First');
  expect((await run('datasets')).rows.map(({ name }) => name)).toEqual(['Index', 'Parent', 'f.csv']);

  expect(await run('datasets', 'delete', 'Parent')).toMatchObject({
    code: 1,
    err: expect.stringContaining('went into "First"'),
  });
  await run('runs', 'delete', 'First');
  expect((await run('datasets', 'delete', 'Parent')).code).toBe(0);
  expect((await run('runs')).rows).toEqual([]);
});
