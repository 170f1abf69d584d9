/** Which of the file's columns feeds each column of the table. */
import { listOf } from '../../../shared/core/format.ts';
import { isFraction } from '../../../shared/core/formats.ts';
import type { ColumnSpec, TableSpec } from '../../../shared/schema/tables/kinds.ts';
import type { ColumnMapping } from '../../../shared/schema/tables/mapping.ts';
import type { Grid, GridRow } from '../grid/grid.ts';
import { matchHeader } from '../grid/header.ts';
import { cellAt } from '../grid/plain-rows.ts';
import type { Log } from '../log.ts';
import { cleanText, looseKey, quote, type RawCell } from '../source.ts';

export interface Binding {
  readonly spec: ColumnSpec;
  /** With the source and the unit filled in. */
  readonly mapping: ColumnMapping;
  /** What a message calls the column. */
  readonly header: string;
  /** Among the file's columns; −1 for a constant. */
  readonly index: number;
  /** The row's cell, after any value mapping. */
  readonly cellOf: (row: GridRow) => RawCell;
}

export const headerAt = ({ header, index }: Binding, row: GridRow): string => row.headers?.[index] ?? header;

/** A workbook's own percentages are fractions already, whatever their header says. */
export const saysPercent = (grid: Grid, { format }: ColumnSpec, index: number): boolean =>
  isFraction(format) && /%|percent|\bpct\b/i.test(grid.headers[index]!) && !grid.percentColumns.has(index);

export function findHeaderIndex({ headers }: Grid, header: string): number {
  const exact = headers.indexOf(header);
  return exact >= 0 ? exact : headers.findIndex((each) => looseKey(each) === looseKey(header));
}

/** What else can supply a column that no header names. One figure for all rows is never the answer. */
function otherRemedies({ name, type }: ColumnSpec, { columns }: TableSpec): string {
  const isSeries = columns[0]!.type === 'date';
  if (name === 'security_id')
    return isSeries ? ` or --constant ${name}=VALUE or --from-file-name ${name}` : '';
  return type === 'number' ? '' : ` or --constant ${name}=VALUE`;
}

export function bindColumns(
  grid: Grid,
  table: TableSpec,
  chosen: Readonly<Record<string, ColumnMapping>>,
  log: Log,
): Binding[] {
  const available = (): string => listOf(grid.headers.map(quote), 15);
  const fail = (spec: ColumnSpec, cause: string, orElse = ''): [] => {
    log.errors.push({ row: grid.headerRow, cause, option: `--map ${spec.name}=HEADER${orElse}` });
    return [];
  };
  for (const name of Object.keys(chosen)) {
    if (!table.columns.some((spec) => spec.name === name)) {
      log.errors.push({
        cause: `The mapping names ${quote(name)}, which is no column of this kind of table.`,
      });
    }
  }

  const claimed = new Set(Object.values(chosen).map(({ source }) => source));
  const unclaimed = grid.headers.filter((header) => !claimed.has(header));
  return table.columns.flatMap((spec) => {
    const mapping = chosen[spec.name] ?? {};
    if (mapping.constant !== undefined) {
      const given = cleanText(mapping.constant);
      const constant = new Map(Object.entries(mapping.values ?? {})).get(given) ?? given;
      return [{ spec, mapping, header: spec.name, index: -1, cellOf: () => constant }];
    }

    const matches = mapping.source === undefined ? matchHeader(spec, unclaimed) : [mapping.source];
    const [source] = matches;
    if (source === undefined || source === null) {
      return spec.required
        ? fail(
            spec,
            `No column gives ${spec.name} (${spec.label}). The file has ${available()}.`,
            otherRemedies(spec, table),
          )
        : [];
    }
    const twin = `${source} #2`;
    if (
      mapping.source === undefined &&
      !spec.isForReports &&
      (matches.length > 1 || grid.headers.includes(twin))
    ) {
      const rivals = matches.length > 1 ? matches.map(String) : [source, twin];
      return fail(
        spec,
        `More than one column could be ${spec.name}: ${listOf(rivals.map(quote))}. Choose one.`,
      );
    }
    const index = findHeaderIndex(grid, source);
    if (index < 0)
      return fail(spec, `There is no column ${quote(source)} for ${spec.name}. The file has ${available()}.`);
    return [bind(grid, spec, mapping, index)];
  });
}

export function bind(grid: Grid, spec: ColumnSpec, mapping: ColumnMapping, index: number): Binding {
  const header = grid.headers[index]!;
  const unit = mapping.unit ?? (saysPercent(grid, spec, index) ? 'percent' : undefined);
  const replacements = new Map(Object.entries(mapping.values ?? {}));
  return {
    spec,
    header,
    index,
    mapping: { ...mapping, source: header, ...(unit && { unit }) },
    cellOf: (row) => {
      const cell = cellAt(row, index);
      return replacements.size > 0 ? (replacements.get(String(cell)) ?? cell) : cell;
    },
  };
}
