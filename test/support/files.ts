import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { priceTable } from '../../shared/market/prices.ts';
import { importFile } from '../../src-main/import/import-table.ts';
import { recordsOf } from './tables.ts';

/** A path in a folder that lasts as long as the test. */
export function scratch(name, content?) {
  const folder = mkdtempSync(join(tmpdir(), 'workbench-test-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  const path = join(folder, name);
  if (content !== undefined) writeFileSync(path, content);
  return path;
}

export async function read(kind, content, mapping = {}, streamFrom?) {
  const examined = await importFile(
    { path: scratch('input', content), name: 'input.csv' },
    kind,
    mapping,
    undefined,
    streamFrom,
  );
  return { ...examined, records: recordsOf(examined.prices ? priceTable(examined.prices) : examined.table) };
}
