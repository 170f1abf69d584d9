/** Reading a file as the command line's options say. */
import { type Command, Option } from 'commander';
import { InputError, messageOf } from '../../../shared/errors.ts';
import { REGIONS_KNOWN_UNTIL } from '../../../shared/reference/regions.ts';
import { columnSpec, type TableKind } from '../../../shared/tables/kinds.ts';
import { type ColumnMapping, type Mapping, mappingSchema } from '../../../shared/tables/mapping.ts';
import { validate } from '../../../shared/validate.ts';
import { decode } from '../../import/decode.ts';
import { type Imported, importFile } from '../../import/import-table.ts';
import { readBytes } from '../../import/source.ts';
import { collect, collectPairs, type Pairs, wholeNumber } from './options.ts';
import { tell, type Terminal, UsageError } from './terminal.ts';

export interface ReadingOptions {
  readonly sheet?: string;
  readonly encoding?: string;
  readonly delimiter?: string;
  readonly headerRow?: number;
  readonly decimal?: 'point' | 'comma';
  readonly dateOrder?: 'dmy' | 'mdy';
  readonly map?: Pairs;
  readonly constant?: Pairs;
  readonly percent?: readonly string[];
  readonly fraction?: readonly string[];
  readonly region?: string;
  readonly skipInvalidRows?: boolean;
}

export function withReading(command: Command): Command {
  return command
    .optionsGroup('Reading files:')
    .option('--map <column=header>', 'read a column from that header; repeatable', collectPairs)
    .option('--constant <column=value>', 'give every row that value; repeatable', collectPairs)
    .option('--percent <column>', 'the column is in percent, without the sign; repeatable', collect)
    .option('--fraction <column>', 'the column holds fractions, however large they look; repeatable', collect)
    .addOption(new Option('--decimal <mark>', 'the decimal mark').choices(['point', 'comma']))
    .addOption(
      new Option('--date-order <order>', 'whether the day or the month comes first').choices(['dmy', 'mdy']),
    )
    .option('--sheet <name>', 'the sheet of a workbook')
    .option('--header-row <n>', 'the row that holds the header', wholeNumber(1))
    .option('--encoding <name>', 'the code page of a file that is not Unicode, such as windows-1250')
    .option('--delimiter <character>', 'the separator, or "tab"')
    .option('--region <region@date>', 'keep only the countries of a region on a day, as in em@2019-05-31')
    .option('--skip-invalid-rows', 'leave out and list rows with a bad or missing value');
}

/** Refuses an option that names a column which none of the command's tables has. */
export function checkColumns(
  { map = [], constant = [], percent = [], fraction = [] }: ReadingOptions,
  kinds: readonly TableKind[],
): void {
  const named = [...[...map, ...constant].map(([name]) => name), ...percent, ...fraction];
  const unknown = named.find((name) => !kinds.some((kind) => columnSpec(kind, name)));
  if (unknown !== undefined)
    throw new UsageError(`"${unknown}" is no column of ${[...new Set(kinds)].join(' or ')}.`);
}

export async function readJson(path: string): Promise<unknown> {
  try {
    return JSON.parse((await decode(readBytes(path))).text);
  } catch (error) {
    const cause =
      error instanceof InputError ? error.message : `The file is not valid JSON: ${messageOf(error)}`;
    throw new InputError([{ file: path, cause }]);
  }
}

/** The mapping file, if any, with the options laid over it. */
async function mappingFor(kind: TableKind, options: ReadingOptions, mappingFile?: string): Promise<Mapping> {
  const saved = mappingFile ? validate(mappingSchema, await readJson(mappingFile), mappingFile) : {};
  const columns = { ...saved.columns };
  const amend = (name: string, change: ColumnMapping): void => {
    if (columnSpec(kind, name)) columns[name] = { ...columns[name], ...change };
  };
  for (const [name, source] of options.map ?? []) amend(name, { source: source || null });
  for (const [name, constant] of options.constant ?? []) amend(name, { constant });
  for (const name of options.percent ?? []) amend(name, { unit: 'percent' });
  for (const name of options.fraction ?? []) amend(name, { unit: 'fraction' });

  const given = {
    sheet: options.sheet,
    encoding: options.encoding,
    delimiter: options.delimiter === 'tab' ? '\t' : options.delimiter,
    header_row: options.headerRow,
    decimal: options.decimal,
    date_order: options.dateOrder,
    region: options.region && {
      id: options.region.split('@')[0],
      date: options.region.split('@')[1] ?? REGIONS_KNOWN_UNTIL,
    },
    skip_invalid_rows: options.skipInvalidRows,
  };
  const defined = Object.entries(given).filter(([, value]) => value !== undefined);
  return validate(mappingSchema, { ...saved, ...Object.fromEntries(defined), columns });
}

export async function readTable(
  terminal: Terminal,
  path: string,
  kind: TableKind,
  options: ReadingOptions,
  mappingFile?: string,
): Promise<Imported & { mapping: Mapping }> {
  const mapping = await mappingFor(kind, options, mappingFile);
  const examined = await importFile({ path, name: path }, kind, mapping, terminal.progress);
  tell(terminal, 'left out', examined.leftOut, 200);
  tell(terminal, 'warning', examined.warnings);
  return { ...examined, mapping };
}
