/** Where a file's prices are. A long file and a wide one differ only in this. */
import { groupBy } from '../../../shared/core/math/groups.ts';
import { PRICE_COLUMNS } from '../../../shared/market/prices.ts';
import { columnSpec, tableSpec } from '../../../shared/schema/tables/kinds.ts';
import type { Mapping } from '../../../shared/schema/tables/mapping.ts';
import type { Grid, GridRow } from '../grid/grid.ts';
import type { Layout, Wide } from '../layouts/layout.ts';
import { lengthener } from '../layouts/lengthen.ts';
import type { Log } from '../log.ts';
import { bind, bindColumns, type Binding } from '../table/bindings.ts';
import { readRows } from '../table/rows.ts';
import type { Conventions } from '../values/cell.ts';
import type { PriceBuilder } from './builder.ts';

/** The columns that make up one observation. A row of a long file has one, and a row of a wide file one for each security. */
export interface Observation {
  readonly date: Binding;
  readonly security: Binding;
  /** In the order of PRICE_COLUMNS. */
  readonly figures: readonly (Binding | undefined)[];
}

export interface Plan {
  readonly observations: readonly Observation[];
  /** The file's columns that hold dates, and those that hold figures. */
  readonly dates: readonly Binding[];
  readonly figures: readonly Binding[];
  /** What messages call the column that gives one of PRICE_COLUMNS, where just one does. */
  readonly headerOf: (name: string) => string | undefined;
  /** Reads rows by the general rules. */
  readonly addRows: (rows: readonly GridRow[], conventions: Conventions, builder: PriceBuilder) => void;
}

/** All at once, a wide file's figures would take gigabytes as rows. */
const OBSERVATIONS_AT_ONCE = 10_000;
const MOST_ERRORS = 1000;

const named = (bindings: readonly Binding[], name: string): Binding | undefined =>
  bindings.find(({ spec }) => spec.name === name);

const observationOf = (bindings: readonly Binding[]): Observation => ({
  date: named(bindings, 'date')!,
  security: named(bindings, 'security_id')!,
  figures: PRICE_COLUMNS.map((name) => named(bindings, name)),
});

function wideObservations(grid: Grid, { series }: Wide): Observation[] {
  const bound = (name: string, index: number): Binding => bind(grid, columnSpec('prices', name)!, {}, index);
  const spec = columnSpec('prices', 'security_id')!;
  return [...groupBy(series, ({ key, dateIndex }) => `${dateIndex} ${key}`).values()].map((members) => {
    const { key, dateIndex } = members[0]!;
    return observationOf([
      bound('date', dateIndex),
      { spec, mapping: { constant: key }, header: key, index: -1, cellOf: () => key },
      ...members.map(({ column, index }) => bound(column, index)),
    ]);
  });
}

const inFile = (bindings: readonly (Binding | undefined)[]): Binding[] => [
  ...new Map(
    bindings.flatMap((each) => (each && each.index >= 0 ? [[each.index, each] as const] : [])),
  ).values(),
];

/** Only the general reader can replace figures, or change their unit. */
export const takesFiguresAsTheyStand = ({ columns, wide }: Layout): boolean =>
  Object.entries(columns).every(
    ([name, { values, unit }]) =>
      !(values ?? unit) || (!wide && columnSpec('prices', name)?.type !== 'number'),
  );

/** Null where the columns cannot be found, in which case the log says why. */
export function planOf(grid: Grid, { wide, columns }: Layout, mapping: Mapping, log: Log): Plan | null {
  const errorsBefore = log.errors.length;
  const lengthen = wide
    ? lengthener(grid, 'prices', wide, mapping, log)
    : (rows: readonly GridRow[]) => ({ ...grid, rows });
  const bindings = bindColumns(lengthen([]), tableSpec('prices'), columns, log);
  if (log.errors.length > errorsBefore) return null;

  const observations = wide ? wideObservations(grid, wide) : [observationOf(bindings)];
  const rejected = mapping.skip_invalid_rows ? log.leftOut : log.errors;
  const step = Math.ceil(OBSERVATIONS_AT_ONCE / observations.length);
  return {
    observations,
    dates: inFile(observations.map(({ date }) => date)),
    figures: inFile(observations.flatMap(({ figures }) => figures)),
    headerOf: (name) => (wide ? undefined : named(bindings, name)?.header),
    addRows(rows, conventions, builder) {
      const before = log.errors.length;
      for (let start = 0; start < rows.length && log.errors.length < MOST_ERRORS; start += step) {
        const read = readRows(
          lengthen(rows.slice(start, start + step)).rows,
          bindings,
          conventions,
          rejected,
        );
        builder.addTable(
          read.table,
          read.rows.map(({ number }) => number),
        );
      }
      // Leaving out the bad rows leads on only if some are good.
      const offered = builder.rowCount > 0 ? log.errors.splice(before) : [];
      for (const error of offered) log.errors.push({ ...error, option: '--skip-invalid-rows' });
    },
  };
}
