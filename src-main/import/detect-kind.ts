/** Which kind of table a file most likely is, so that the user need not say. */
import type { Detected } from '../../shared/api/imports.ts';
import { InputError } from '../../shared/core/errors.ts';
import { sum } from '../../shared/core/math/sum.ts';
import type { ReportProgress } from '../../shared/core/progress.ts';
import { TABLE_KINDS, type TableKind, type TableSpec, tableSpec } from '../../shared/schema/tables/kinds.ts';
import { isDelimited } from './containers/open.ts';
import { isKnownCurrency } from './fx/pairs.ts';
import type { Grid, GridRow } from './grid/grid.ts';
import { startOfLarge } from './import-prices.ts';
import { findLayout } from './layouts/find-layout.ts';
import type { Layout, Wide } from './layouts/layout.ts';
import { emptyLog, inFile } from './log.ts';
import { readGrid } from './read-grid.ts';
import { looseKey, type RawCell, readBytes, readStart, type SourceFile, stemOf } from './source.ts';
import { bindColumns, type Binding } from './table/bindings.ts';
import { isDate } from './values/dates.ts';
import { figureIn } from './values/numbers.ts';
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

/** No deposit pays this, even in percent, and a dollar buys more than this of many currencies. */
const HIGHEST_DEPOSIT_RATE = 60;

const figuresIn = (cells: readonly RawCell[]): number[] => cells.flatMap((cell) => figureIn(cell) ?? []);

/** How many of the kind's columns a file has, an optional one counting half. It is 0 if a required one is lacking. */
function longFit(source: Grid, kind: TableKind, layout: Layout): number {
  const [grid, { columns }] = [layout.rearrange?.(source) ?? source, tableSpec(kind)];
  const bindings = bindColumns(grid, tableSpec(kind), layout.columns, emptyLog());
  const lacksOne = columns.some((each) => each.required && !bindings.some(({ spec }) => spec === each));
  const dates = bindings.find(({ spec }) => spec === columns[0] && spec.type === 'date');
  if (lacksOne || (dates && grid.rows.length > 0 && !grid.rows.some((row) => isDate(dates.cellOf(row)))))
    return 0;
  // A column under its own name breaks a tie with one under a synonym.
  const worth = ({ spec, header }: Binding): number =>
    (spec.required ? 1 : 0.5) + (looseKey(header) === looseKey(spec.name) ? 0.01 : 0);
  return sum(bindings.filter(({ index }) => index >= 0).map(worth));
}

/** A wide file's headers name currencies or securities, and its figures tell weights and deposit rates from prices. */
function wideKind({ rows }: Grid, ofSecurities: Wide | null, ofCurrencies: Wide | null): TableKind | null {
  const { series = [] } = ofSecurities ?? ofCurrencies ?? {};
  const figures = figuresIn(series.map(({ index }) => rows[0]?.cells[index] ?? ''));
  const areWeights =
    figures.length > 1 && [1, 100].some((whole) => Math.abs(sum(figures) / whole - 1) < 0.001);
  if (ofCurrencies && ofCurrencies.unread.length < ofCurrencies.series.length) {
    const areBareCodes = ofCurrencies.series.every(({ key }) => isKnownCurrency(key));
    const areSmall = figures.every((each) => Math.abs(each) < 0.2);
    return areWeights ? 'weights' : areBareCodes && areSmall ? 'rates' : 'fx';
  }
  if (!ofSecurities || series.length < 2) return null;
  return areWeights ? 'holdings' : 'prices';
}

/** A file that is named after a kind, as dividends.csv is, is that kind if it fits at all. */
const isNamedAs = (file: SourceFile, kind: TableKind): boolean =>
  stemOf(file)
    .toLowerCase()
    .split(/[^a-z]+/)
    .includes(kind);

function likeliestKind(grid: Grid, file: SourceFile): TableKind | null {
  const layoutAs = (kind: TableKind): Layout => findLayout(grid, { kind, file, mapping: {} }, emptyLog());
  const fits = [...new Set([...USUAL, ...TABLE_KINDS])].map((kind) => {
    const layout = layoutAs(kind);
    return { kind, isWide: layout.wide !== null, fit: layout.wide ? 0 : longFit(grid, kind, layout) };
  });
  const named = fits.find(({ kind, fit, isWide }) => (fit > 0 || isWide) && isNamedAs(file, kind));
  const [best] = fits.toSorted((a, b) => b.fit - a.fit);
  return (
    named?.kind ??
    wideKind(grid, layoutAs('prices').wide, layoutAs('fx').wide) ??
    (best!.fit > 1.1 ? best!.kind : null)
  );
}

/** Two pairs of kinds have the same columns, and only what else is in the file tells them apart. */
function kindByShape(grid: Grid, file: SourceFile): TableKind | null {
  const kind = likeliestKind(grid, file);
  if (kind === 'levels' && !isNamedAs(file, kind) && grid.headers.some((header) => /^vol/i.test(header)))
    return 'prices';
  const isTooHigh = ({ cells }: GridRow): boolean =>
    figuresIn(cells.slice(1)).some((each) => each > HIGHEST_DEPOSIT_RATE);
  return kind === 'rates' && grid.rows.some(isTooHigh) ? 'fx' : kind;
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
