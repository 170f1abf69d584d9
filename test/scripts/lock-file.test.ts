import { execFileSync } from 'node:child_process';
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratch } from '../support/files.ts';

const text = readFileSync(new URL('../../package-lock.json', import.meta.url), 'utf8');
const { packages } = JSON.parse(text);

test('the lock file keeps npm from compiling SQLite, and names no registry', () => {
  expect(packages['node_modules/better-sqlite3'].gypfile).toBe(false);
  expect(Object.keys(packages).filter((path) => packages[path].resolved)).toEqual([]);
});

test('the republished SheetJS is pinned to one version, since its publisher is not its author', () => {
  expect(packages[''].dependencies['@e965/xlsx']).toMatch(/^\d+\.\d+\.\d+$/);
});

test('the line that npm drops from the lock file is put back, and nothing else changes', () => {
  const root = scratch('project');
  const [script, lock] = [join(root, 'scripts/mend-lock.mjs'), join(root, 'package-lock.json')];
  cpSync(new URL('../../scripts/mend-lock.js', import.meta.url), script);
  writeFileSync(lock, text.replace(/,\s*"gypfile": false/, ''));
  execFileSync(process.execPath, [script]);
  expect(readFileSync(lock, 'utf8')).toBe(text);
});
