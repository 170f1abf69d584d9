/** Several files as one table, and a table as the next days of a stored one. */
import type { Findings, Overlap } from '../../shared/api/imports.ts';
import { InputError, type Problem } from '../../shared/core/errors.ts';
import { count, decimal } from '../../shared/core/format.ts';
import type { ReportProgress } from '../../shared/core/progress.ts';
import type { Table } from '../../shared/core/table.ts';
import type { TableKind } from '../../shared/schema/tables/kinds.ts';
import { LIMITS } from '../../shared/schema/tables/limits.ts';
import type { Mapping } from '../../shared/schema/tables/mapping.ts';
import type { Data } from '../export/data.ts';
import { withUnpacked } from './containers/archives.ts';
import { type Examined, examineFile, type Imported, readFile } from './import-table.ts';
import type { ImportContext } from './interpret.ts';
import { type Clash, mergePrices, mergeTables, type Merging } from './merge.ts';
import { summaryOf } from './price-summary.ts';
import { refuse, type SourceFile } from './source.ts';
import { describeTogether } from './understood.ts';

const MOST_CLASHES = 20;
const FILES_PREVIEWED = 5;

function merge(kind: TableKind, earlier: Data, later: Data, merging: Merging): Data {
  if (!earlier.prices || !later.prices)
    return { table: mergeTables(kind, earlier.table, later.table, merging) };
  const prices = mergePrices(earlier.prices, later.prices, merging);
  return { prices, table: [] };
}

const summarised = ({ table, prices }: Data, parts: readonly Data[]): Data =>
  prices
    ? {
        prices,
        table: summaryOf(
          prices,
          parts.map((part) => part.table),
        ),
      }
    : { table };

const describeClash = ({ key, column, earlier, later }: Clash, where: string): string =>
  `The ${column} of "${key}" is ${String(later)} here, and ${String(earlier)} in ${where}.`;

function combine(kind: TableKind, files: readonly SourceFile[], parts: readonly Imported[]): Data & Findings {
  const errors = parts.flatMap((part) => part.errors);
  const sound = parts.flatMap((part, i) =>
    part.errors.length === 0 ? [{ part, file: files[i]!.name }] : [],
  );
  let whole: Data = sound[0]?.part ?? parts[0]!;
  for (const { part, file } of sound.slice(1)) {
    let clashes = 0;
    const onClash = (clash: Clash): void => {
      if (clashes++ < MOST_CLASHES) errors.push({ file, cause: describeClash(clash, 'an earlier file') });
    };
    whole = merge(kind, whole, part, { overlap: 'keep', onClash });
  }
  const all = (list: 'warnings' | 'leftOut'): Problem[] => parts.flatMap((part) => part[list]);
  return { ...summarised(whole, parts), errors, warnings: all('warnings'), leftOut: all('leftOut') };
}

async function readTogether<Part extends Imported>(
  files: readonly SourceFile[],
  kind: TableKind,
  stored: Table | undefined,
  read: (file: SourceFile, context: ImportContext, position: number) => Promise<Part>,
): Promise<{ whole: Part; parts: Part[] }> {
  if (files.length > LIMITS.files)
    refuse(`There are more files than the limit of ${decimal(LIMITS.files, 0)}.`);
  const isOneOfMany = files.length > 1;
  const parts: Part[] = [];
  for (const [i, file] of files.entries())
    parts.push(await read(file, { isOneOfMany, rates: isOneOfMany ? undefined : stored }, i));
  if (!isOneOfMany) return { whole: parts[0]!, parts };

  // Points and crosses are read again, now that the other files' spots are known.
  if (parts.some(({ lacksRates }) => lacksRates)) {
    const { table } = combine(kind, files, parts);
    const rates = stored
      ? mergeTables(kind, stored, table, { overlap: 'replace', onClash: () => undefined })
      : table;
    for (const [i, file] of files.entries())
      if (parts[i]!.lacksRates) parts[i] = await read(file, { isOneOfMany, rates }, i);
  }
  const combined = combine(kind, files, parts);
  const understood = describeTogether(kind, combined, parts);
  return { whole: { ...parts[0]!, ...combined, rows: undefined, asOf: null, understood }, parts };
}

/** For the preview. `stored` is the FX table that the files are to be appended to. */
export function examineFiles(
  files: readonly SourceFile[],
  kind: TableKind,
  mapping: Mapping,
  stored?: Table,
): Promise<Examined> {
  return withUnpacked(files, (unpacked) => examineTogether(unpacked, kind, mapping, stored));
}

async function examineTogether(
  files: readonly SourceFile[],
  kind: TableKind,
  mapping: Mapping,
  stored?: Table,
): Promise<Examined> {
  const shown = kind === 'prices' ? files.slice(0, FILES_PREVIEWED) : files;
  const { whole, parts } = await readTogether(shown, kind, stored, (file, context) =>
    examineFile(file, kind, mapping, context),
  );
  return {
    ...whole,
    isPartial: shown.length < files.length || parts.some(({ isPartial }) => isPartial),
    describe() {
      const readings = parts.map(({ describe }) => describe());
      const series = new Map(
        readings.flatMap((each) => each.series ?? []).map((each) => [each.header, each]),
      );
      const troubled = readings[parts.findIndex(({ errors }) => errors.length > 0)] ?? readings[0]!;
      const fx = readings.find((each) => each.fx?.forwards)?.fx ?? troubled.fx;
      return {
        ...troubled,
        inWords: whole.understood.reading,
        asOf: whole.asOf,
        fx,
        series: troubled.series && [...series.values()],
      };
    },
  };
}

/** All or nothing: the one table that the files make up, or an InputError with every problem. */
export async function importFiles(
  files: readonly SourceFile[],
  kind: TableKind,
  mapping: Mapping,
  progress?: ReportProgress,
  stored?: Table,
): Promise<Imported> {
  const { whole } = await withUnpacked(files, (all) =>
    readTogether(all, kind, stored, (file, context, position) => {
      if (context.isOneOfMany) progress?.({ label: `Reading ${file.name}`, fraction: position / all.length });
      return readFile(file, kind, mapping, context, context.isOneOfMany ? undefined : progress);
    }),
  );
  if (whole.errors.length > 0) throw new InputError(whole.errors);
  return whole;
}

/** The stored series with the new rows. Figures that differ from the stored ones are refused, unless told which win. */
export function appendTo(stored: Data, imported: Imported, kind: TableKind, overlap?: Overlap): Imported {
  const clashes: { first?: Clash; count: number } = { count: 0 };
  const onClash = (clash: Clash): void => {
    clashes.first ??= clash;
    clashes.count++;
  };
  const whole = summarised(merge(kind, stored, imported, { overlap: overlap ?? 'keep', onClash }), [
    stored,
    imported,
  ]);
  const appended = { ...imported, ...whole, rows: undefined };
  if (!clashes.first) return appended;

  const cause = `${describeClash(clashes.first, 'the stored version')} They differ on ${count(clashes.count, 'figure')} in all.`;
  if (!overlap) refuse(`${cause} Which should count?`, { option: '--overlap keep|replace' });
  const outcome =
    overlap === 'keep' ? 'The stored figures were kept.' : 'The new figures replaced the stored ones.';
  return { ...appended, warnings: [...imported.warnings, { cause: `${cause} ${outcome}` }] };
}
