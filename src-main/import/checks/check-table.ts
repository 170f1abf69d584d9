/** What can be wrong with a table whose cells are each fine. */
import type { Day } from '../../../shared/core/calendar/day.ts';
import { daysOf } from '../../../shared/core/calendar/series.ts';
import { count, listOf, securities } from '../../../shared/core/format.ts';
import { range } from '../../../shared/core/math/groups.ts';
import { countryName } from '../../../shared/core/reference/countries.ts';
import { countriesIn, REGIONS, REGIONS_KNOWN_UNTIL } from '../../../shared/core/reference/regions.ts';
import { UNCLASSIFIED } from '../../../shared/core/reference/sectors.ts';
import { type Cell, findColumn, getColumn, pickRows } from '../../../shared/core/table.ts';
import { tableSpec } from '../../../shared/schema/tables/kinds.ts';
import type { Mapping } from '../../../shared/schema/tables/mapping.ts';
import type { Log } from '../log.ts';
import { looseKey, quote } from '../source.ts';
import { bindingOf, type TypedTable } from '../table/typed-table.ts';
import { doubtsAbout } from './doubts.ts';
import { PLAUSIBILITY } from './plausibility.ts';

/** A cell leads to the one row that has come this way, or to a further choice once several have. */
type Branches = Map<Cell, Branches | number>;

/** For each row in turn, the first that has the same parts. A part is read only where those before it are alike. */
function firstFinder(parts: readonly ((row: number) => Cell)[]): (row: number) => number {
  const root: Branches = new Map();
  return (row) => {
    for (let node = root, depth = 0; ; depth++) {
      const cell = parts[depth]!(row);
      let next = node.get(cell);
      if (next === undefined) {
        node.set(cell, row);
        return row;
      }
      if (typeof next === 'number') {
        const following = parts[depth + 1];
        if (!following) return next;
        node.set(cell, (next = new Map([[following(next), next]])));
      }
      node = next;
    }
  };
}

const cellIn =
  (cells: readonly Cell[]) =>
  (row: number): Cell =>
    cells[row]!;

/** Whether the dates of each security or currency keep rising. Then no row repeats another, and that is quick to see. */
function areInOrder({ kind, table }: TypedTable): boolean {
  const [first, ...key] = tableSpec(kind).key.length > 0 ? tableSpec(kind).key : ['ex_date', 'security_id'];
  if (!first!.endsWith('date') || key.length !== 1) return false;
  const [dates, owners] = [daysOf(table, first), getColumn(table, key[0]!).values];
  const latest = new Map<Cell, Day>();
  return owners.every(
    (owner, row) => dates[row]! > (latest.get(owner) ?? -Infinity) && latest.set(owner, dates[row]!),
  );
}

/** A split or dividend that is listed twice, alike in every cell, would be applied twice. */
function dropRepeats({ table, rows }: TypedTable, log: Log): number[] {
  const firstAlike = firstFinder([
    ...table.map(({ values }) => cellIn(values)),
    (row) => rows[row]!.cells.join('\t'),
  ]);
  const [dates, ids] = [getColumn(table, 'ex_date').values, getColumn(table, 'security_id').values];
  return range(rows.length).filter((i) => {
    const first = firstAlike(i);
    if (first === i) return true;
    const cause = `${quote(String(ids[i]))} on ${String(dates[i])} repeats row ${rows[first]!.number}, and is counted once. If both are meant, give their sum in one row.`;
    log.warnings.push({ row: rows[i]!.number, cause });
    return false;
  });
}

/** Returns the positions of the rows to keep. */
function checkKeys(typed: TypedTable, log: Log): number[] {
  const { key } = tableSpec(typed.kind);
  const { table, rows } = typed;
  if (typed.kind === 'ticks' || areInOrder(typed)) return range(rows.length);
  if (key.length === 0) return dropRepeats(typed, log);
  const parts = key.map((name) => getColumn(table, name).values);
  const firstWithKey = firstFinder(parts.map(cellIn));
  return range(rows.length).filter((i) => {
    const first = firstWithKey(i);
    if (first === i) return true;

    const id = parts.map((values) => values[i]).join(', ');
    const [row, earlier] = [rows[i]!.number, rows[first]!.number];
    const differing = table.find(({ values }) => values[i] !== values[first]);
    if (key.includes('date') && !differing) log.leftOut.push({ row, cause: `The same as row ${earlier}.` });
    else {
      const how = key.includes('date') && differing ? `, with a different ${differing.name}` : '';
      const cause = `Duplicate ${listOf(key)}: ${quote(id)} is also in row ${earlier}${how}.`;
      log.errors.push({
        row,
        column: bindingOf(typed, (how && differing?.name) || key.at(-1)!)?.header,
        cause,
      });
    }
    return false;
  });
}

function checkSectors(typed: TypedTable, log: Log): void {
  const binding = bindingOf(typed, 'sector');
  if (binding?.spec.type !== 'sector') return;
  const sectors = getColumn(typed.table, 'sector').values;
  const unclassified = typed.rows.filter((_, i) => sectors[i] === UNCLASSIFIED);
  if (unclassified[0]) {
    const cause = `No sector for ${securities(unclassified.length)}, starting here. They form the sector ${UNCLASSIFIED}.`;
    log.warnings.push({ row: unclassified[0].number, column: binding.header, cause });
  }

  const readAs = new Map(typed.rows.map((row, i) => [String(binding.cellOf(row)), String(sectors[i])]));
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

function inRegion(
  { table, rows }: TypedTable,
  kept: number[],
  region: Mapping['region'],
  log: Log,
): number[] {
  const countries = findColumn(table, 'country')?.values;
  if (!region || !countries) return kept;
  const [members, { name }] = [countriesIn(region.id, region.date), REGIONS[region.id]];
  if (region.date > REGIONS_KNOWN_UNTIL)
    log.warnings.push({
      cause: `The countries of ${name} are those of October 2019. Later changes are not known.`,
    });
  const inside = kept.filter((i) => members.has(String(countries[i])));
  for (const i of kept.filter((each) => !members.has(String(countries[each])))) {
    log.leftOut.push({
      row: rows[i]!.number,
      cause: `${countryName(String(countries[i]))} is not in ${name} on ${region.date}.`,
    });
  }
  if (inside.length === 0) log.errors.push({ cause: `No row is of a country in ${name} on ${region.date}.` });
  return inside;
}

/** Returns the positions of the rows to keep. */
export function checkTable(typed: TypedTable, { region }: Pick<Mapping, 'region'>, log: Log): number[] {
  const kept = inRegion(typed, checkKeys(typed, log), region, log);
  checkSectors(typed, log);
  // Sums and sizes mean little while rows are still being refused.
  if (log.errors.length === 0) {
    const distinct =
      kept.length === typed.rows.length
        ? typed
        : {
            ...typed,
            table: pickRows(typed.table, kept),
            rows: kept.map((i) => typed.rows[i]!),
          };
    log.warnings.push(...doubtsAbout(distinct));
    log.errors.push(...(PLAUSIBILITY[typed.kind]?.(distinct) ?? []).slice(0, 1000));
  }
  return kept;
}
