import { readdirSync, readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { expect, test } from 'vitest';
import { command } from '../../support/command.ts';
import { scratch } from '../../support/files.ts';

const normalize = (...args) =>
  command(
    'normalize',
    'universe',
    scratch('u.csv', 'security_id,country,sector,float_cap\n005930,KR,Energy,1\n'),
    ...args,
  );

test('a CSV file whose identifiers Excel would change is written as it is, with a pointer to the workbook', async () => {
  const out = scratch('out.csv');
  expect((await normalize('--out', out)).err).toMatch(
    /warning: Excel changes identifiers such as 005930.*\.xlsx/,
  );
  expect(readFileSync(out, 'utf8')).toContain('\n005930,');
  expect((await normalize('--out', scratch('out.xlsx'))).err).not.toContain('Excel');
  expect((await normalize()).err).not.toContain('Excel');
});

test('a file with the longest name that a disk allows is written, and no draft stays beside it', async () => {
  const name = `${'n'.repeat(250)}.json`;
  const out = scratch(name);
  expect((await normalize('--out', out)).code).toBe(0);
  expect(readdirSync(dirname(out))).toEqual([name]);
});
