/** How a script names a table, and how that becomes an input of a calculation. */
import { basename } from 'node:path';
import { contentHash } from '../../db/content-hash.ts';
import { InputError, type Problem } from '../../shared/core/errors.ts';
import { listOf } from '../../shared/core/format.ts';
import { validate } from '../../shared/core/validate.ts';
import type { LoadedInput } from '../../shared/runs/calculate.ts';
import type { Role } from '../../shared/runs/calculator.ts';
import { CALCULATORS, type RunKind } from '../../shared/runs/kinds.ts';
import { dateSchema } from '../../shared/schema/fields.ts';
import type { TableKind } from '../../shared/schema/tables/kinds.ts';
import { type Mapping, mappingSchema } from '../../shared/schema/tables/mapping.ts';
import { type Imported, importFile, importRecords } from '../import/import-table.ts';
import { datedFiles } from '../services/dated-files.ts';

/** How to read a table, where the importer needs telling. */
export interface ReadOptions {
  /** Which header holds which column, the order of dates, and so on. */
  readonly mapping?: Mapping;
  /** The day that the data describes, as YYYY-MM-DD. */
  readonly asOf?: string;
}

/** A table: the path of a file, plain rows, or either of them with options. */
export type Source<Row> =
  string | readonly Row[] | (ReadOptions & ({ readonly path: string } | { readonly rows: readonly Row[] }));

/** Several versions of a table: a folder of files with dates in their names, or tables that each have an `asOf`. */
export type History<Row> = string | readonly (Source<Row> & { readonly asOf: string })[];

/** A table that has been read, with what the importer had to say about it. */
export interface FileInput extends LoadedInput {
  readonly warnings: readonly Problem[];
  readonly leftOut: readonly Problem[];
}

const isList = (value: unknown): value is readonly object[] => Array.isArray(value);

export const pathOf = (source: Source<object>): string | undefined =>
  typeof source === 'string' ? source : 'path' in source ? source.path : undefined;

/** Messages about plain rows call them by `name`, as they would call a file. */
export async function readSource(
  source: Source<object>,
  kind: TableKind,
  name: string,
): Promise<Imported & { file: string }> {
  const given = typeof source === 'string' ? { path: source } : isList(source) ? { rows: source } : source;
  const mapping = validate(mappingSchema, ('mapping' in given && given.mapping) || {});
  const asOf = validate(dateSchema.optional(), 'asOf' in given ? given.asOf : undefined);
  const file = 'path' in given ? given.path : name;
  const imported =
    'path' in given
      ? await importFile({ path: file, name: file }, kind, mapping)
      : await importRecords(
          name,
          kind,
          given.rows.map((row) => ({ ...row })),
          mapping,
        );
  return { ...imported, file, asOf: asOf ?? imported.asOf };
}

async function readRole(role: Role, source: Source<object>): Promise<FileInput> {
  const { table, prices, rows, file, asOf, warnings, leftOut } = await readSource(
    source,
    role.kind,
    role.name,
  );
  const hash = contentHash(table, prices);
  const record = { role: role.name, versionId: null, name: basename(file), versionNumber: null, asOf, hash };
  return { record, origin: { file, rows }, table, prices, warnings, leftOut };
}

function versionsOf({ isHistory }: Role, source: Source<object>): readonly Source<object>[] {
  if (!isHistory) return [source];
  if (typeof source === 'string')
    return datedFiles(source).map(({ path, asOf }) => ({ path, asOf: asOf ?? undefined }));
  return isList(source) && source.every((each) => 'asOf' in each)
    ? (source as readonly Source<object>[])
    : [source];
}

function roleOf(kind: RunKind, name: string): Role {
  const { label, roles } = CALCULATORS[kind];
  const role = roles.find((each) => each.name === name);
  if (role) return role;
  throw new InputError(
    `${label}: there is no input "${name}". The inputs are ${listOf(
      roles.map((each) => each.name),
      20,
    )}.`,
  );
}

/** Reads each source for the role of its name. A name that is no role is refused, so that a slip is not ignored. */
export async function readInputs(kind: RunKind, sources: object): Promise<FileInput[]> {
  const given = Object.entries(sources as Record<string, Source<object> | undefined>).flatMap(
    ([name, source]) => (source === undefined ? [] : [{ role: roleOf(kind, name), source }]),
  );
  const inputs: FileInput[] = [];
  for (const role of CALCULATORS[kind].roles) {
    const source = given.find((each) => each.role === role)?.source;
    for (const version of source === undefined ? [] : versionsOf(role, source))
      inputs.push(await readRole(role, version));
  }
  return inputs;
}

/** Reads a file for one input of a kind of run, to pass to `calculate`. An input is named as its command-line option is. */
export async function readInput(
  kind: RunKind,
  role: string,
  path: string,
  options: ReadOptions = {},
): Promise<FileInput> {
  return readRole(roleOf(kind, role), { ...options, path });
}
