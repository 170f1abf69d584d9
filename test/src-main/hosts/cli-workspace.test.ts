import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { beforeEach, expect, test, vi } from 'vitest';
import { command } from '../../support/command.ts';
import { scratch } from '../../support/files.ts';
import { contentOf, open, stocked } from '../../support/workspaces.ts';

beforeEach(() => {
  vi.stubEnv('INDEX_WORKBENCH_HOME', scratch('home'));
  vi.stubEnv('INDEX_WORKBENCH_WORKSPACE', undefined);
});

const printed = async (...args) => (await command(...args)).out.trim();
const runNames = async (...args) => (await command('runs', ...args)).rows.map(({ name }) => name);

test('new and open choose the workspace of later commands, and recent lists them', async () => {
  const [old, fresh] = [stocked(), scratch('fresh')];
  await command('workspace', 'open', old);
  expect(await runNames()).toEqual(['May']);
  expect(await printed('workspace', 'new', fresh)).toBe(`${fresh}.iwb`);
  expect([await runNames(), await runNames('--workspace', old)]).toEqual([[], ['May']]);
  expect(await printed('workspace')).toBe(`${fresh}.iwb`);
  expect((await command('workspace', 'recent')).rows.map(({ file }) => file)).toEqual([`${fresh}.iwb`, old]);

  rmSync(`${fresh}.iwb`);
  expect(await command('runs')).toMatchObject({ code: 1, err: expect.stringContaining('no longer there') });
  expect((await command('workspace', 'open', old)).code).toBe(0);
});

test('no command replaces a file, or makes a workspace of a mistyped name', async () => {
  const [file, other, missing, empty] = [
    stocked(),
    stocked(),
    scratch('missing.iwb'),
    scratch('empty.iwb', ''),
  ];
  const notes = scratch('notes.txt', 'Not a workspace. '.repeat(20));
  const [before, bytes] = [contentOf(file), readFileSync(other)];
  for (const [args, cause] of [
    [['new', other], 'already a file'],
    [['backup', other, '--workspace', file], 'already a file'],
    [['open', missing], 'no such file'],
    [['backup', '--workspace', missing], 'no such file'],
    [['restore', missing, '--workspace', file], 'no such file'],
    [['restore', empty, '--workspace', file], 'is empty'],
    [['restore', file, '--workspace', file], 'from itself'],
    [['restore', other, '--workspace', notes], 'not a workspace'],
  ]) {
    expect(await command('workspace', ...args)).toMatchObject({
      code: 1,
      err: expect.stringContaining(cause),
    });
  }
  expect([contentOf(file), readFileSync(other).equals(bytes), existsSync(missing)]).toEqual([
    before,
    true,
    false,
  ]);
});

test('a restore brings back what was deleted, reaches a program that has the file open, and can be undone', async () => {
  const file = stocked();
  const [before, window] = [contentOf(file), open(file)];
  await command('workspace', 'open', file);
  const backup = await printed('workspace', 'backup');
  expect((await command('datasets', 'delete', 'EM')).err).toMatch(/went into "May".*--force/);
  await command('datasets', 'delete', 'EM', '--force');
  const after = contentOf(file);

  await command('workspace', 'restore', backup);
  expect([contentOf(file), window.datasets.list().length]).toEqual([before, 1]);

  const [kept, first] = (await command('workspace', 'backups')).rows;
  expect(first.file).toBe(backup);
  await command('workspace', 'restore', kept.file);
  expect(contentOf(file)).toEqual(after);
});

test('damage is named, is neither backed up nor restored from, and a backup puts it right', async () => {
  const file = stocked(600);
  const [before, backup] = [contentOf(file), await printed('workspace', 'backup', '--workspace', file)];
  const bytes = readFileSync(file);
  bytes[bytes.indexOf(open(backup).db.prepare('SELECT result FROM run').pluck().get().subarray(-99, -80))] ^=
    1;
  writeFileSync(file, bytes);
  for (const args of [['check'], ['backup']])
    expect((await command('workspace', ...args, '--workspace', file)).err).toContain(
      'The run "May" is damaged',
    );
  expect((await command('workspace', 'restore', file, '--workspace', backup)).code).toBe(1);

  writeFileSync(file, bytes.fill(0, 0, 9000));
  const { err } = await command('workspace', 'restore', backup, '--workspace', file);
  expect(contentOf(file)).toEqual(before);
  expect(readFileSync(/ in (.*\.damaged)/.exec(err)[1]).equals(bytes)).toBe(true);
});

test('a run is shared, added and verified, and a difference is a failure', async () => {
  const [shared, theirs] = [scratch('May.iwb'), scratch('theirs.iwb')];
  await command('runs', 'share', 'May', shared, '--workspace', stocked());
  expect((await command('runs', 'add', shared, '--workspace', theirs)).err).toBe('saved: run 1, May\n');
  const verify = () => command('runs', 'verify', '--workspace', theirs);
  expect(await verify()).toMatchObject({
    code: 0,
    rows: [{ name: 'May', verified: 'true', differences: '0' }],
  });

  open(theirs).db.exec("UPDATE run SET summary = json_set(summary, '$.constituents', 99)");
  expect(await verify()).toMatchObject({
    code: 1,
    rows: [{ verified: 'false', differences: '1' }],
    err: expect.stringContaining('constituents was 99'),
  });
});
