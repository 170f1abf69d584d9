/** Datastream's time series: rows of Name, Code and CURRENCY over the dates, or a row per security with dates across. */
import type { Grid } from '../grid/grid.ts';
import { columnOf } from '../grid/header.ts';
import { datedColumns, datesAcross } from '../layouts/dates-across.ts';
import type { Adjustment, LayoutRequest, VendorLayout } from '../layouts/layout.ts';
import type { Log } from '../log.ts';
import { quote, type RawCell, type Rows } from '../source.ts';
import { isMissing } from '../values/numbers.ts';
import type { Vendor } from './vendor.ts';

const LABEL = /^(name|code|currency)$/i;
const isFailure = (cell: RawCell): boolean => /^(\$\$ER|#ERROR)/.test(String(cell));

interface Stack {
  /** Of its last row. */
  readonly index: number;
  readonly names: readonly string[];
  readonly codes: readonly string[];
}

function stackIn(rows: Rows): Stack | null {
  const first = rows.findIndex((row) => /^name$/i.test(String(row[0])));
  let index = first;
  for (let next = first + 1; first >= 0 && next < rows.length; next++) {
    if (LABEL.test(String(rows[next]![0]))) index = next;
    else if (rows[next]!.some(Boolean)) break;
  }
  const codes = rows.slice(first, index + 1).find((row) => /^code$/i.test(String(row[0])));
  return index > first ? { index, names: rows[first]!.map(String), codes: (codes ?? []).map(String) } : null;
}

const stackOf = ({ titleRows, header }: Grid): Stack | null => stackIn([...titleRows, header]);

/** A code ends in its datatype, as in 905474(RI). RI is a return index, P an adjusted price and UP an unadjusted one. */
const splitCode = (code: string): [id: string, datatype: string] => {
  const [, id = code, datatype = ''] = /^(.+?)\((\w+)[^)]*\)/.exec(code) ?? [];
  return [id, datatype.toUpperCase()];
};

const ADJUSTMENTS: Readonly<Record<string, Adjustment>> = { RI: 'splits and dividends', P: 'splits' };

function datesDown(grid: Grid, { names, codes }: Stack, log: Log): VendorLayout {
  const failed = names.flatMap((name, index) => (isFailure(name) ? [index] : []));
  for (const index of failed) {
    const cause = `Datastream could not supply this series: ${quote(grid.rows[0]?.cells[index] ?? '')}.`;
    log.leftOut.push({ column: grid.headers[index]!, cause });
  }
  const idAt = (index: number): string => splitCode(codes[index] ?? '')[0] || names[index]!;
  const datatypes = names.map((_, index) => splitCode(codes[index] ?? '')[1]);
  const price = ['UP', 'P', 'RI'].find((each) => datatypes.includes(each)) ?? '';
  const nameById = new Map(names.map((name, index) => [idAt(index), name.replace(/ - [^-]+$/, '')]));
  return {
    isWide: true,
    nameSeries: (_, index) =>
      failed.includes(index) || ![price, ''].includes(datatypes[index] ?? '')
        ? 'ignored'
        : { key: idAt(index) },
    adjusted: ADJUSTMENTS[price],
    detailsOf: (id) => ({ name: nameById.get(id) }),
  };
}

function securitiesDown(grid: Grid, request: LayoutRequest): VendorLayout {
  // A series that has been rounded to 0 has no price.
  const layout = datesAcross(grid, request, (cell) => isMissing(cell) || Number(cell) === 0);
  const id = columnOf(grid, [layout?.columns?.security_id?.source ?? '']);
  const nameById = new Map(grid.rows.map(({ cells }) => [String(cells[id]), String(cells[0])]));
  const datatype = splitCode(String(grid.rows[0]?.cells[id]))[1] || (grid.sheet ?? '');
  return {
    ...layout,
    name: datastream.name,
    skipReason: ({ cells }) => (cells.some(isFailure) ? 'Datastream could not supply this series.' : null),
    adjusted: ADJUSTMENTS[datatype],
    detailsOf: (key) => ({ name: nameById.get(key) }),
  };
}

export const datastream: Vendor = {
  name: 'Datastream series',

  findHeader(rows) {
    const stack = stackIn(rows);
    return stack && { index: stack.index, names: ['Date', ...stack.names.slice(1)] };
  },

  kindsOf(grid) {
    const isAcross = /^name$/i.test(grid.headers[0] ?? '') && /^(isin|code)$/i.test(grid.headers[1] ?? '');
    return stackOf(grid) || (isAcross && datedColumns(grid).length > 0) ? ['prices'] : [];
  },

  read(grid, request, log) {
    const stack = stackOf(grid);
    return stack ? datesDown(grid, stack, log) : securitiesDown(grid, request);
  },
};
