import { priceTable } from '../../../shared/market/prices.ts';
import { importFile } from '../../../src-main/import/import-table.ts';
import { sentencesOf } from '../../../src-main/import/understood.ts';
import { scratch } from '../../support/files.ts';
import { recordsOf } from '../../support/tables.ts';

export const lines = (...rows) => `${rows.join('\n')}\n`;

export const fileNamed = (name, content) => ({ path: scratch('input', content), name });

/** For the readers that go by a file's name as well as its content. */
export async function readNamed(name, kind, content, mapping = {}) {
  const imported = await importFile(fileNamed(name, content), kind, mapping);
  const records = recordsOf(imported.prices ? priceTable(imported.prices) : imported.table);
  return {
    ...imported,
    records,
    values: records.map(Object.values),
    summary: recordsOf(imported.table),
    words: sentencesOf(imported.understood).join(' '),
  };
}
