/** What can be wrong with a table whose cells are each fine. */
import { count, decimal, listOf, securities } from '../../shared/format.ts';
import { sum } from '../../shared/math/sum.ts';
import { UNCLASSIFIED } from '../../shared/reference/sectors.ts';
import { type TableKind, tableSpec } from '../../shared/tables/kinds.ts';
import { findColumn, getColumn, numbersOf, type Table } from '../../shared/tables/table.ts';
import type { Binding } from './bindings.ts';
import type { GridRow, Log } from './grid.ts';
import { looseKey, quote } from './source.ts';

interface Subject {
  readonly kind: TableKind;
  readonly table: Table;
  readonly rows: readonly GridRow[];
  readonly bindings: readonly Binding[];
}

const bindingOf = ({ bindings }: Subject, name: string): Binding | undefined =>
  bindings.find(({ spec }) => spec.name === name);

function checkKeys(subject: Subject, log: Log): void {
  const { key } = tableSpec(subject.kind);
  const parts = key.map((name) => getColumn(subject.table, name).values);
  const firstRow = new Map<string, number>();
  subject.rows.forEach(({ number }, i) => {
    const id = parts.map((values) => values[i]).join(', ');
    const first = firstRow.get(id);
    if (first === undefined) firstRow.set(id, number);
    else {
      const cause = `Duplicate ${listOf(key)}: ${quote(id)} is also in row ${first}.`;
      log.errors.push({ row: number, column: bindingOf(subject, key.at(-1)!)!.header, cause });
    }
  });
}

function checkSectors(subject: Subject, log: Log): void {
  const binding = bindingOf(subject, 'sector');
  if (!binding) return;
  const sectors = getColumn(subject.table, 'sector').values;
  const unclassified = subject.rows.filter((_, i) => sectors[i] === UNCLASSIFIED);
  if (unclassified[0]) {
    const cause = `No sector for ${securities(unclassified.length)}, starting here. They form the sector ${UNCLASSIFIED}.`;
    log.warnings.push({ row: unclassified[0].number, column: binding.header, cause });
  }

  const readAs = new Map(subject.rows.map((row, i) => [String(binding.cellOf(row)), String(sectors[i])]));
  const aliases = [...readAs].filter(
    ([given, sector]) =>
      sector !== UNCLASSIFIED && /\p{L}/u.test(given) && looseKey(given) !== looseKey(sector),
  );
  if (aliases.length > 0) {
    const pairs = aliases.map(([given, sector]) => `${quote(given)} as ${sector}`).sort();
    const cause = `Read ${count(pairs.length, 'name')} as the nearest GICS sector: ${listOf(pairs, 12)}.`;
    log.warnings.push({ column: binding.header, cause });
  }
}

function checkCurrentWeights(subject: Subject, log: Log): void {
  const weights = findColumn(subject.table, 'weight');
  if (subject.kind !== 'current' || !weights) return;
  const total = sum(numbersOf(weights));
  if (total > 0 && total <= 1.02) return;
  const column = bindingOf(subject, 'weight')!.header;
  const cause = `The weights sum to ${decimal(total, 4, 0)}, and should sum to 1.`;
  const isPercent = total > 2 && total <= 102;
  log.errors.push(
    isPercent
      ? { column, cause: `${cause} Are they in percent?`, option: '--percent weight' }
      : { column, cause },
  );
}

export function checkTable(subject: Subject, log: Log): void {
  checkKeys(subject, log);
  checkSectors(subject, log);
  // A sum means little while rows are still being refused.
  if (log.errors.length === 0) checkCurrentWeights(subject, log);
}
