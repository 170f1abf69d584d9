import { addMonths, type IsoDate, toDay } from '../core/calendar/day.ts';
import { InputError } from '../core/errors.ts';
import { count, listOf, securities } from '../core/format.ts';
import { groupRows, range } from '../core/math/groups.ts';
import { normalize } from '../core/math/sum.ts';
import { type Column, column, findColumn, getColumn, numbersOf, type Table, textsOf } from '../core/table.ts';
import type { Dimension } from '../optimize/capping/bounds.ts';
import { columnSpec } from '../schema/tables/kinds.ts';

/** The parent index, by row. */
export interface Universe {
  readonly size: number;
  readonly ids: readonly string[];
  readonly issuers: readonly string[];
  readonly countries: readonly string[];
  readonly sectors: readonly string[];
  /** The rows of each sector and of each country, in order of their names. */
  readonly rowsBySector: ReadonlyMap<string, readonly number[]>;
  readonly rowsByCountry: ReadonlyMap<string, readonly number[]>;
  readonly rowOf: ReadonlyMap<string, number>;
  readonly floatCaps: Float64Array;
  readonly parentWeights: Float64Array;
  /** Every imported column, with the fundamentals joined in. */
  readonly table: Table;
}

/** A security with no issuer is its own. */
function issuersOf(ids: readonly string[], given: Column | undefined): readonly string[] {
  if (!given) return ids;
  const issuers = textsOf(given);
  for (let row = 0; row < ids.length; row++) if (given.values[row] === null) issuers[row] = ids[row]!;
  return issuers;
}

export function toUniverse(table: Table): Universe {
  const ids = textsOf(getColumn(table, 'security_id'));
  const floatCaps = numbersOf(getColumn(table, 'float_cap'));
  if (ids.length === 0) throw new InputError('The universe has no securities.');
  const rowOf = rowsById(ids);
  if (rowOf.size < ids.length) throw new InputError('The universe lists a security twice.');
  for (let row = 0; row < ids.length; row++)
    if (!(floatCaps[row]! > 0)) throw new InputError(`Security ${ids[row]!} has no positive float cap.`);

  const [countries, sectors] = [textsOf(getColumn(table, 'country')), textsOf(getColumn(table, 'sector'))];
  return {
    size: ids.length,
    ids,
    issuers: issuersOf(ids, findColumn(table, 'issuer_id')),
    countries,
    sectors,
    rowsBySector: groupRows(sectors),
    rowsByCountry: groupRows(countries),
    rowOf,
    floatCaps,
    parentWeights: normalize(floatCaps),
    table,
  };
}

export function keysOf(
  { sectors, countries, issuers, ids }: Universe,
  dimension: Dimension,
): readonly string[] {
  return { sector: sectors, country: countries, issuer: issuers, security: ids }[dimension];
}

/** An imported column, or one of missing values where the files had none of that name. */
export function inputColumn({ table, size }: Universe, name: string): Column {
  const spec = columnSpec('universe', name);
  return (
    findColumn(table, name) ??
    column(name, spec?.label ?? name, spec?.format ?? 'number', new Array<null>(size).fill(null))
  );
}

/** The columns that say which security a row is. */
export function identityColumns(universe: Universe): Table {
  return [
    inputColumn(universe, 'security_id'),
    inputColumn(universe, 'name'),
    { ...inputColumn(universe, 'issuer_id'), values: universe.issuers },
    inputColumn(universe, 'country'),
    inputColumn(universe, 'sector'),
    inputColumn(universe, 'currency'),
  ];
}

function rowsById(ids: readonly string[]): Map<string, number> {
  const rows = new Map<string, number>();
  for (let row = 0; row < ids.length; row++) rows.set(ids[row]!, row);
  return rows;
}

/** A value in the fundamentals wins over the universe's own; an empty cell there changes nothing. */
export function joinFundamentals(universe: Table, fundamentals: Table): { table: Table; warnings: string[] } {
  const ids = textsOf(getColumn(universe, 'security_id'));
  const theirs = textsOf(getColumn(fundamentals, 'security_id'));
  const isAligned = theirs.length === ids.length && theirs.every((id, row) => id === ids[row]);
  const rowOf = isAligned ? undefined : rowsById(theirs);
  const matches = rowOf ? ids.map((id) => rowOf.get(id)) : range(ids.length);
  const unmatched = isAligned ? [] : ids.filter((_, row) => matches[row] === undefined);
  if (unmatched.length === ids.length) {
    throw new InputError(
      `No security of the fundamentals is in the universe. Their identifiers look like ${listOf(theirs.slice(0, 3))}, and the universe's like ${listOf(ids.slice(0, 3))}.`,
    );
  }

  const columns = new Map(universe.map((each) => [each.name, each]));
  const warnings: string[] = [];
  for (const source of fundamentals) {
    // The universe alone says what a security is and how large.
    if (columnSpec('universe', source.name)?.required) continue;
    const own = columns.get(source.name)?.values;
    const values =
      isAligned && !own
        ? source.values
        : matches.map((at, row) => (at === undefined ? null : source.values[at]) ?? own?.[row] ?? null);
    const replaced = own?.filter((value, row) => value !== null && value !== values[row]).length ?? 0;
    if (replaced > 0 && columnSpec('fundamentals', source.name) && source.name !== 'name') {
      warnings.push(`${source.label}: the fundamentals replace ${count(replaced, 'value')} of the universe.`);
    }
    columns.set(source.name, { ...source, values });
  }
  if (unmatched.length > 0) {
    warnings.push(`The fundamentals have no row for ${securities(unmatched.length)}: ${listOf(unmatched)}.`);
  }
  return { table: [...columns.values()], warnings };
}

/** The universe with a calculated ATVR wherever it gives none. */
export function withLiquidity(universe: Table, liquidity: Table | undefined): Table {
  if (!liquidity) return universe;
  const [rowOf, calculated] = [
    rowsById(textsOf(getColumn(liquidity, 'security_id'))),
    getColumn(liquidity, 'atvr'),
  ];
  const given = findColumn(universe, 'atvr');
  const values = textsOf(getColumn(universe, 'security_id')).map(
    (id, row) => given?.values[row] ?? calculated.values[rowOf.get(id) ?? -1] ?? null,
  );
  return [...universe.filter((each) => each !== given), { ...calculated, values }];
}

/** The universe with these securities flagged as suspended too. */
export function withSuspensions(universe: Table, suspended: readonly string[] | undefined): Table {
  if (!suspended) return universe;
  const [named, given] = [new Set(suspended), findColumn(universe, 'suspended')];
  const values = textsOf(getColumn(universe, 'security_id')).map(
    (id, row) => named.has(id) || given?.values[row] === true,
  );
  return [...universe.filter((each) => each !== given), column('suspended', 'Suspended', 'boolean', values)];
}

/** Companies report at least once a year, so anything older has been overtaken. */
export const areOldFundamentals = (asOf: IsoDate, review: IsoDate): boolean =>
  toDay(asOf) < addMonths(toDay(review), -12);
