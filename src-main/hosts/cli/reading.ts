/** Reading a file as the command line's options say. */
import type { SavedMapping } from '../../../shared/api/imports.ts';
import { InputError, messageOf, type Problem } from '../../../shared/core/errors.ts';
import { groupLikeProblems } from '../../../shared/core/like-problems.ts';
import type { Table } from '../../../shared/core/table.ts';
import { validate } from '../../../shared/core/validate.ts';
import { latestSpots } from '../../../shared/market/latest-spots.ts';
import type { TableKind } from '../../../shared/schema/tables/kinds.ts';
import { type Mapping, mappingSchema } from '../../../shared/schema/tables/mapping.ts';
import { decode } from '../../import/containers/decode.ts';
import { importFiles } from '../../import/import-files.ts';
import type { Imported } from '../../import/import-table.ts';
import { readBytes, type SourceFile } from '../../import/source.ts';
import { sentencesOf } from '../../import/understood.ts';
import { withFiles } from '../../services/input-files.ts';
import { inWorkspace, splitPair, type WorkspaceOptions } from './options.ts';
import { byCurrency, hintingAt, mappingFor, type ReadingOptions } from './reading-options.ts';
import { tell, type Terminal } from './terminal.ts';

export { checkColumns, type ReadingOptions, withReading } from './reading-options.ts';

export const SAVED = 'saved:';

async function readJson(path: string): Promise<unknown> {
  try {
    return JSON.parse((await decode(readBytes(path))).text);
  } catch (error) {
    const cause =
      error instanceof InputError ? error.message : `The file is not valid JSON: ${messageOf(error)}`;
    throw new InputError([{ file: path, cause }]);
  }
}

export async function findMapping(
  kind: TableKind,
  options: WorkspaceOptions,
  name: string,
): Promise<SavedMapping> {
  const saved = await inWorkspace(options, ({ datasets }) => datasets.mappings.list(kind));
  const found = saved.find((each) => each.name === name);
  if (!found) throw new InputError(`There is no saved mapping "${name}" for ${kind}.`);
  return found;
}

/** From a file, or from the workspace. */
export async function loadMapping(
  kind: TableKind,
  options: WorkspaceOptions,
  source: string,
): Promise<Mapping> {
  return source.startsWith(SAVED)
    ? (await findMapping(kind, options, source.slice(SAVED.length))).mapping
    : validate(mappingSchema, await readJson(source), source);
}

/** The rates that --size-rates gives, in files or one by one. A later one counts before an earlier. */
async function sizeRatesOf(terminal: Terminal, options: ReadingOptions): Promise<Mapping['size_rates']> {
  const { sizeRates = [] } = options;
  if (sizeRates.includes('none')) return 'none';
  const rates: Record<string, number> = {};
  for (const text of sizeRates) {
    const [, path = text, date] = /^(.+)@(\d{4}-\d\d-\d\d)$/.exec(text) ?? [];
    const isPair = /^[a-z]{3}=/i.test(text);
    const fxOptions = {
      fxBase: options.fxBase,
      fxQuotes: options.fxQuotes,
      fxUnits: options.fxUnits,
    } as ReadingOptions;
    Object.assign(
      rates,
      isPair
        ? byCurrency([splitPair(text)])
        : latestSpots((await readTable(terminal, path, 'fx', fxOptions)).table, date),
    );
  }
  return rates;
}

export type Read = Imported & { mapping: Mapping };

interface Circumstances {
  /** The mapping that the options are laid over. */
  readonly saved: Mapping;
  /** The FX quotes that the files are to be appended to. */
  readonly rates?: Table | undefined;
  /** What options call this input, in a command that has several. */
  readonly input?: string | undefined;
}

/** Reads the files as one table, and tells the user what was left out, what is doubtful and how they were understood. */
export async function readFiles(
  terminal: Terminal,
  files: readonly SourceFile[],
  kind: TableKind,
  options: ReadingOptions,
  { saved, rates, input }: Circumstances,
): Promise<Read> {
  const sizes = kind === 'universe' &&
    options.sizeRates && { size_rates: await sizeRatesOf(terminal, options) };
  const mapping = mappingFor(kind, input ?? kind, options, { ...saved, ...sizes });
  const forUser = (problems: readonly Problem[]): Problem[] =>
    groupLikeProblems(problems).map((problem) => (input ? hintingAt(input, problem) : problem));
  const imported = await importFiles(files, kind, mapping, terminal.progress, rates).catch(
    (error: unknown) => {
      throw error instanceof InputError ? new InputError(forUser(error.problems)) : error;
    },
  );
  const file = files.length === 1 ? files[0]!.name : undefined;
  tell(terminal, 'read as', [{ file, cause: sentencesOf(imported.understood).join(' ') }]);
  tell(terminal, 'left out', groupLikeProblems(imported.leftOut), 200);
  tell(terminal, 'warning', forUser(imported.warnings));
  return { ...imported, mapping };
}

/** Each path is a file, a folder or zip of files, or "-" for standard input. */
export async function readTable(
  terminal: Terminal,
  paths: string | readonly string[],
  kind: TableKind,
  options: ReadingOptions,
  mappingSource?: string,
  input?: string,
): Promise<Read> {
  const saved = mappingSource ? await loadMapping(kind, options, mappingSource) : {};
  return withFiles([paths].flat(), (files) => readFiles(terminal, files, kind, options, { saved, input }));
}
