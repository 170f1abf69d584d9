/** What can be wrong with a table whose cells are each fine. */
import { count, listOf, securities } from '../../shared/format.ts';
import { range } from '../../shared/math/groups.ts';
import { UNCLASSIFIED } from '../../shared/reference/sectors.ts';
import { tableSpec } from '../../shared/tables/kinds.ts';
import { getColumn, pickRows } from '../../shared/tables/table.ts';
import type { Log } from './grid.ts';
import { bindingOf, PLAUSIBILITY, type Subject } from './plausibility.ts';
import { looseKey, quote } from './source.ts';

/** Returns the positions of the rows to keep. */
function checkKeys(subject: Subject, log: Log): number[] {
  const { key } = tableSpec(subject.kind);
  const { table, rows } = subject;
  if (key.length === 0) return range(rows.length);
  const parts = key.map((name) => getColumn(table, name).values);
  const firsts = new Map<string, number>();
  return range(rows.length).filter((i) => {
    const id = parts.map((values) => values[i]).join(', ');
    const first = firsts.get(id);
    if (first === undefined) return firsts.set(id, i);

    const [row, earlier] = [rows[i]!.number, rows[first]!.number];
    const differing = table.find(({ values }) => values[i] !== values[first]);
    if (key.includes('date') && !differing) log.leftOut.push({ row, cause: `The same as row ${earlier}.` });
    else {
      const how = key.includes('date') && differing ? `, with a different ${differing.name}` : '';
      const cause = `Duplicate ${listOf(key)}: ${quote(id)} is also in row ${earlier}${how}.`;
      log.errors.push({
        row,
        column: bindingOf(subject, (how && differing?.name) || key.at(-1)!)?.header,
        cause,
      });
    }
    return false;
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

/** Returns the positions of the rows to keep. */
export function checkTable(subject: Subject, log: Log): number[] {
  const kept = checkKeys(subject, log);
  checkSectors(subject, log);
  // Sums and sizes mean little while rows are still being refused.
  if (log.errors.length === 0) {
    const distinct = {
      ...subject,
      table: pickRows(subject.table, kept),
      rows: kept.map((i) => subject.rows[i]!),
    };
    log.errors.push(...(PLAUSIBILITY[subject.kind]?.(distinct) ?? []).slice(0, 1000));
  }
  return kept;
}
