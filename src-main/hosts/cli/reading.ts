/** Reading a file as the command line's options say. */
import { type Command, Option } from 'commander';
import type { SavedMapping } from '../../../shared/api/imports.ts';
import { InputError, messageOf } from '../../../shared/core/errors.ts';
import { REGIONS_KNOWN_UNTIL } from '../../../shared/core/reference/regions.ts';
import type { Table } from '../../../shared/core/table.ts';
import { validate } from '../../../shared/core/validate.ts';
import { columnSpec, type TableKind } from '../../../shared/schema/tables/kinds.ts';
import {
  type ColumnMapping,
  FX_DIRECTIONS,
  type Mapping,
  mappingSchema,
} from '../../../shared/schema/tables/mapping.ts';
import { mayBeWide } from '../../../shared/schema/tables/series.ts';
import { decode } from '../../import/containers/decode.ts';
import { importFiles } from '../../import/import-files.ts';
import type { Imported } from '../../import/import-table.ts';
import { readBytes, type SourceFile } from '../../import/source.ts';
import { sentencesOf } from '../../import/understood.ts';
import { withFiles } from './input-files.ts';
import {
  collect,
  collectPairs,
  inWorkspace,
  type Pairs,
  wholeNumber,
  type WorkspaceOptions,
} from './options.ts';
import { tell, type Terminal, UsageError } from './terminal.ts';

export const SAVED = 'saved:';

export interface ReadingOptions extends WorkspaceOptions {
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
  readonly fromFileName?: string;
  readonly fileLayout?: string;
  readonly mapSeries?: Pairs;
  readonly fxBase?: string;
  readonly fxQuotes?: string;
  readonly fxForwards?: string;
  readonly fxPoint?: Pairs;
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
    .option('--from-file-name <column>', 'give every row the name of its file, as for a file per security')
    .addOption(
      new Option('--file-layout <layout>', 'a row per observation, or a column per series').choices([
        'long',
        'wide',
      ]),
    )
    .option(
      '--map-series <header=key[:column]>',
      'what a column of a wide file is of, as in Yen=JPY:spot; repeatable',
      collectPairs,
    )
    .option('--fx-base <currency>', 'what exchange rates are quoted against, if not USD')
    .addOption(
      new Option(
        '--fx-quotes <direction>',
        'units for 1 of the base, as dealers quote, or the base for 1 unit',
      ).choices(FX_DIRECTIONS),
    )
    .addOption(new Option('--fx-forwards <form>', 'how forwards are given').choices(['outrights', 'points']))
    .option(
      '--fx-point <currency=size>',
      'the size of a forward point, as in KRW=0.01; repeatable',
      collectPairs,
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
  { map = [], constant = [], percent = [], fraction = [], fromFileName }: ReadingOptions,
  kinds: readonly TableKind[],
): void {
  const named = [
    ...[...map, ...constant].map(([name]) => name),
    ...percent,
    ...fraction,
    ...(fromFileName ? [fromFileName] : []),
  ];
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

const defined = (values: object): object =>
  Object.fromEntries(Object.entries(values).filter(([, value]) => value !== undefined));

function seriesOf(kind: TableKind, pairs: Pairs): Mapping['series'] {
  return Object.fromEntries(
    pairs.map(([header, text]) => {
      // A ticker may have a colon of its own.
      const [, key, column = ''] = /^(.*):(\w+)$/.exec(text) ?? [];
      return [header, columnSpec(kind, column) ? { key, column } : { key: text || null }];
    }),
  );
}

/** The saved mapping with the options laid over it. */
function mappingFor(kind: TableKind, options: ReadingOptions, saved: Mapping): Mapping {
  const columns = { ...saved.columns };
  const amend = (name: string, change: ColumnMapping): void => {
    if (columnSpec(kind, name)) columns[name] = { ...columns[name], ...change };
  };
  for (const [name, source] of options.map ?? []) amend(name, { source: source || null });
  for (const [name, constant] of options.constant ?? []) amend(name, { constant });
  for (const name of options.percent ?? []) amend(name, { unit: 'percent' });
  for (const name of options.fraction ?? []) amend(name, { unit: 'fraction' });
  if (options.fromFileName) amend(options.fromFileName, { file_name: true });
  const fx = defined({
    base: options.fxBase?.toUpperCase(),
    quotes: options.fxQuotes,
    forwards: options.fxForwards,
    points: options.fxPoint && {
      ...saved.fx?.points,
      ...Object.fromEntries(
        options.fxPoint.map(([currency, size]) => [currency.toUpperCase(), Number(size)]),
      ),
    },
  });

  const given = {
    fx: kind === 'fx' && Object.keys(fx).length > 0 ? { ...saved.fx, ...fx } : undefined,
    layout: mayBeWide(kind) ? options.fileLayout : undefined,
    series:
      mayBeWide(kind) && options.mapSeries
        ? { ...saved.series, ...seriesOf(kind, options.mapSeries) }
        : undefined,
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
  return validate(mappingSchema, { ...saved, ...defined(given), columns });
}

export type Read = Imported & { mapping: Mapping };

export async function readFiles(
  terminal: Terminal,
  files: readonly SourceFile[],
  kind: TableKind,
  options: ReadingOptions,
  saved: Mapping,
  rates?: Table,
): Promise<Read> {
  const mapping = mappingFor(kind, options, saved);
  const imported = await importFiles(files, kind, mapping, terminal.progress, rates);
  tell(terminal, 'left out', imported.leftOut, 200);
  tell(terminal, 'warning', imported.warnings);
  tell(terminal, 'read as', [
    {
      file: files.length === 1 ? files[0]!.name : undefined,
      cause: sentencesOf(imported.understood).join(' '),
    },
  ]);
  return { ...imported, mapping };
}

/** Each path is a file, a folder of files, or "-" for standard input. */
export async function readTable(
  terminal: Terminal,
  paths: string | readonly string[],
  kind: TableKind,
  options: ReadingOptions,
  mappingSource?: string,
): Promise<Read> {
  const saved = mappingSource ? await loadMapping(kind, options, mappingSource) : {};
  return withFiles([paths].flat(), (files) => readFiles(terminal, files, kind, options, saved));
}
