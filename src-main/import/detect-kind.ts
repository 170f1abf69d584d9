/** Which kind of table a file most likely is, so that the user need not say. */
import type { Detected } from '../../shared/api/imports.ts';
import { InputError } from '../../shared/core/errors.ts';
import type { ReportProgress } from '../../shared/core/progress.ts';
import { TABLE_KINDS, type TableKind, type TableSpec, tableSpec } from '../../shared/schema/tables/kinds.ts';
import { isDelimited } from './containers/open.ts';
import { isKnownCurrency } from './fx/pairs.ts';
import type { Grid } from './grid/grid.ts';
import { startOfLarge } from './import-table.ts';
import { findLayout } from './layouts/find-layout.ts';
import type { Layout } from './layouts/layout.ts';
import { emptyLog, inFile } from './log.ts';
import { readGrid } from './read-grid.ts';
import { looseKey, readBytes, readStart, type SourceFile, stemOf } from './source.ts';
import { bindColumns } from './table/bindings.ts';
import { isDate } from './values/dates.ts';
import { isNumber, parseNumber } from './values/numbers.ts';
import { vendorOf } from './vendors/vendors.ts';

/** The header is looked for under the column names of every kind at once. */
const ANY_TABLE: TableSpec = {
  label: '',
  description: '',
  key: [],
  columns: [
    ...new Map(
      TABLE_KINDS.flatMap((kind) => tableSpec(kind).columns).map((each) => [each.name, each]),
    ).values(),
  ],
};

/** Of two kinds that fit equally well, the earlier is the more usual. Those not listed come after. */
const USUAL: readonly TableKind[] = [
  'universe',
  'current',
  'securities',
  'fundamentals',
  'fx',
  'prices',
  'levels',
];

/** The columns that give a file away as this kind's: how many there are, or 0 if one that it needs is lacking. */
function longFit(grid: Grid, kind: TableKind, layout: Layout): number {
  const { columns } = tableSpec(kind);
  const bindings = bindColumns(layout.rearrange?.(grid) ?? grid, tableSpec(kind), layout.columns, emptyLog());
  const found = (isRequired: boolean): number =>
    bindings.filter(({ spec, index }) => index >= 0 && (spec.required ?? false) === isRequired).length;
  const lacking = columns.filter((each) => each.required && !bindings.some(({ spec }) => spec === each));
  const dates = bindings.find(({ spec }) => spec === columns[0] && spec.type === 'date');
  const hasDates =
    !dates ||
    grid.rows.length === 0 ||
    layout.rearrange ||
    grid.rows.some((row) => isDate(dates.cellOf(row)));
  const isOwnName = ({ header, spec }: (typeof bindings)[number]): boolean =>
    looseKey(header) === looseKey(spec.name);
  return lacking.length > 0 || !hasDates
    ? 0
    : found(true) + found(false) / 2 + bindings.filter(isOwnName).length / 100;
}

/** A wide file's headers name currencies or securities, and its figures tell weights and deposit rates from prices. */
function wideKind(grid: Grid, layouts: ReadonlyMap<TableKind, Layout>): TableKind | null {
  const [prices, fx] = [layouts.get('prices')!.wide, layouts.get('fx')!.wide];
  const series = prices?.series ?? fx?.series ?? [];
  const figures = series.flatMap(({ index }) => {
    const cell = grid.rows[0]?.cells[index] ?? '';
    return (parseNumber(cell, 'point') ?? parseNumber(cell, 'comma'))?.value ?? [];
  });
  const total = figures.reduce((sum, each) => sum + each, 0);
  const areWeights = figures.length > 1 && [1, 100].some((whole) => Math.abs(total / whole - 1) < 0.001);
  if (fx && fx.unread.length < fx.series.length) {
    if (areWeights) return 'weights';
    const hasDollars = fx.series.some(({ key }) => key === 'USD');
    return figures.every((each) => Math.abs(each) < (hasDollars ? 1 : 0.2)) &&
      isKnownCurrency(fx.series[0]!.key)
      ? 'rates'
      : 'fx';
  }
  if (!prices || prices.series.length < 2) return null;
  return areWeights ? 'holdings' : 'prices';
}

/** A file that is named after a kind, as dividends.csv is, is that kind if it fits at all. */
const isNamedAs = (file: SourceFile, kind: TableKind): boolean =>
  stemOf(file)
    .toLowerCase()
    .split(/[^a-z]+/)
    .includes(kind);

function kindByShape(grid: Grid, file: SourceFile): TableKind | null {
  const layouts = new Map(
    TABLE_KINDS.map((kind) => [kind, findLayout(grid, { kind, file, mapping: {} }, emptyLog())]),
  );
  const fits = [...new Set([...USUAL, ...TABLE_KINDS])].map((kind) => {
    const layout = layouts.get(kind)!;
    return { kind, isWide: layout.wide !== null, fit: layout.wide ? 0 : longFit(grid, kind, layout) };
  });
  const named = fits.find(({ kind, fit, isWide }) => (fit > 0 || isWide) && isNamedAs(file, kind));
  const [best] = fits.toSorted((a, b) => b.fit - a.fit);
  // A history of one security has its close and a volume, and an index has no volume.
  const hasFigures = grid.rows[0]?.cells.filter(isNumber).length ?? 0;
  const isHistory =
    best!.kind === 'levels' && hasFigures > 1 && grid.headers.some((header) => /^vol/i.test(header));
  if (named ?? isHistory) return named?.kind ?? 'prices';
  return wideKind(grid, layouts) ?? (best!.fit > 1 ? best!.kind : null);
}

/** A file that cannot be read has no kind. What is wrong with it is for its import to say. */
export async function detectKind(file: SourceFile): Promise<Detected> {
  const unknown = { kind: null, otherKinds: [], layout: null, isFundHoldings: false, asOf: null };
  try {
    const whole = await readGrid(startOfLarge(file) ?? readBytes(file.path), ANY_TABLE, {}, emptyLog());
    const vendor = vendorOf(whole, file);
    if (!vendor) return { ...unknown, kind: kindByShape({ ...whole, rows: whole.rows.slice(0, 200) }, file) };
    const [kind, ...otherKinds] = vendor.kindsOf(whole, file);
    const isFundHoldings = vendor.holdingsDate !== undefined;
    return {
      kind: kind!,
      otherKinds,
      layout: vendor.name,
      isFundHoldings,
      asOf: vendor.holdingsDate?.(whole) ?? null,
    };
  } catch (error) {
    if (error instanceof InputError) return unknown;
    throw error;
  }
}

const MOST_READ_ONE_BY_ONE = 12;

/** Of many files, those that start alike, but for their figures, are taken to be alike. Only the first has its date. */
export async function detectKinds(
  files: readonly SourceFile[],
  progress?: ReportProgress,
): Promise<Detected[]> {
  const byFirstLine = new Map<string, Detected>();
  const detected: Detected[] = [];
  for (const [i, file] of files.entries()) {
    progress?.({ label: `Looking at ${file.name}`, fraction: i / files.length });
    const start = inFile(file, () => readStart(file.path, 1000));
    const line =
      isDelimited(start) && files.length > MOST_READ_ONE_BY_ONE
        ? start.toString('latin1').split('\n')[0]!.replace(/\d/g, '')
        : file.path;
    const alike = byFirstLine.get(line);
    detected.push(alike ? { ...alike, asOf: null } : await detectKind(file));
    byFirstLine.set(line, detected[i]!);
  }
  return detected;
}
