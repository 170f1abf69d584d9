/** The options that say how to read files. Most can name the one input that they are for, as in `--map prices:price=Close`. */
import { type Command, InvalidArgumentError, Option } from 'commander';
import type { Problem } from '../../../shared/core/errors.ts';
import { listOf } from '../../../shared/core/format.ts';
import { REGIONS_KNOWN_UNTIL } from '../../../shared/core/reference/regions.ts';
import { validate } from '../../../shared/core/validate.ts';
import { columnSpec, type TableKind } from '../../../shared/schema/tables/kinds.ts';
import {
  type ColumnMapping,
  DATE_MOVES,
  FX_DIRECTIONS,
  type Mapping,
  mappingSchema,
} from '../../../shared/schema/tables/mapping.ts';
import { mayBeWide } from '../../../shared/schema/tables/series.ts';
import {
  collect,
  collectPairs,
  type Pairs,
  splitPair,
  wholeNumber,
  type WorkspaceOptions,
} from './options.ts';
import { UsageError } from './terminal.ts';

/** Each time that an option was given, with the input that it named, if any. */
type Scoped<Value> = readonly { readonly input: string | undefined; readonly value: Value }[];

interface ScopedOptions {
  readonly map?: Scoped<Pairs[number]>;
  readonly constant?: Scoped<Pairs[number]>;
  readonly percent?: Scoped<string>;
  readonly fraction?: Scoped<string>;
  readonly fromFileName?: Scoped<string>;
  readonly decimal?: Scoped<string>;
  readonly dateOrder?: Scoped<string>;
  readonly moveDates?: Scoped<string>;
  readonly fileLayout?: Scoped<string>;
  readonly sheet?: Scoped<string>;
  readonly headerRow?: Scoped<number>;
  readonly encoding?: Scoped<string>;
  readonly delimiter?: Scoped<string>;
}

export interface ReadingOptions extends ScopedOptions, WorkspaceOptions {
  readonly mapSeries?: Pairs;
  readonly fxBase?: string;
  readonly fxQuotes?: string;
  readonly fxForwards?: string;
  readonly fxPoint?: Pairs;
  readonly fxUnits?: Pairs;
  readonly sizeRates?: readonly string[];
  readonly region?: string;
  readonly skipInvalidRows?: boolean;
}

function scoped(option: Option, parse: (text: string) => unknown = String): Option {
  return option.argParser((text: string, earlier: Scoped<unknown> | undefined) => {
    const [, input, value = text] = /^([a-z][a-z-]*):(.+)$/s.exec(text) ?? [];
    if (option.argChoices && !option.argChoices.includes(value))
      throw new InvalidArgumentError(`Allowed choices are ${option.argChoices.join(', ')}.`);
    return [...(earlier ?? []), { input, value: parse(value) }];
  });
}

const scopedOptions = (): Option[] => [
  scoped(new Option('--map <column=header>', 'read a column from that header; repeatable'), splitPair),
  scoped(new Option('--constant <column=value>', 'give every row that value; repeatable'), splitPair),
  scoped(new Option('--percent <column>', 'the column is in percent, without the sign; repeatable')),
  scoped(
    new Option('--fraction <column>', 'the column holds fractions, however large they look; repeatable'),
  ),
  scoped(
    new Option(
      '--from-file-name <column>',
      'give every row the name of its file, as for a file per security',
    ),
  ),
  scoped(new Option('--decimal <mark>', 'the decimal mark').choices(['point', 'comma'])),
  scoped(
    new Option('--date-order <order>', 'whether the day or the month comes first').choices(['dmy', 'mdy']),
  ),
  scoped(
    new Option('--move-dates <rule>', 'the day that a late UTC stamp, or a weekend, counts for').choices(
      DATE_MOVES,
    ),
  ),
  scoped(
    new Option('--file-layout <layout>', 'a row per observation, or a column per series').choices([
      'long',
      'wide',
    ]),
  ),
  scoped(new Option('--sheet <name>', 'the sheet of a workbook')),
  scoped(new Option('--header-row <n>', 'the row that holds the header'), wholeNumber(1)),
  scoped(
    new Option('--encoding <name>', 'the code page of a file that is not Unicode, such as windows-1250'),
  ),
  scoped(new Option('--delimiter <character>', 'the separator, or "tab"')),
];

export function withReading(command: Command): Command {
  command.optionsGroup('Reading files (for one input alone, put its name first: --map prices:price=Close):');
  for (const option of scopedOptions()) command.addOption(option);
  return command
    .optionsGroup('Reading series, rates and universes:')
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
    .option(
      '--fx-units <currency=units>',
      'a rate that is the price of many units, as in JPY=100; repeatable',
      collectPairs,
    )
    .option(
      '--size-rates <rates>',
      'convert sizes that are each in their own currency: FILE[@DATE], or KRW=1300 for 1 USD (repeatable), or none',
      collect,
    )
    .option('--region <region@date>', 'keep only the countries of a region on a day, as in em@2019-05-31')
    .option('--skip-invalid-rows', 'leave out and list rows with a bad or missing value');
}

/**
 * Refuses an option that names an input which the command lacks, or a column which that input lacks.
 * An input goes by its kind of table, and by the name at the same place in `names`. Further names are of
 * inputs whose kind is not known yet.
 */
export function checkColumns(
  options: ReadingOptions,
  kinds: readonly TableKind[],
  names: readonly string[] = kinds,
): void {
  const kindsOf = (input: string | undefined): TableKind[] =>
    kinds.filter((kind, i) => [undefined, kind, names[i]].includes(input));
  const given = scopedOptions().flatMap(
    (option): Scoped<unknown> => options[option.attributeName() as keyof ScopedOptions] ?? [],
  );
  const stray = given.find(({ input }) => input !== undefined && ![...kinds, ...names].includes(input));
  if (stray)
    throw new UsageError(`There is no input "${stray.input!}", only ${listOf([...new Set(names)], 20)}.`);

  const { map = [], constant = [], percent = [], fraction = [], fromFileName = [] } = options;
  const paired = [...map, ...constant].map(({ input, value: [name] }) => ({ input, value: name }));
  for (const { input, value: name } of [...paired, ...percent, ...fraction, ...fromFileName]) {
    const possible = kindsOf(input);
    if (possible.length > 0 && !possible.some((kind) => columnSpec(kind, name)))
      throw new UsageError(`"${name}" is no column of ${[...new Set(possible)].join(' or ')}.`);
  }
}

/** In a command with several inputs, these would change how all of them are read. */
const SHARED_FLAGS =
  /--(map|constant|from-file-name|decimal|date-order|move-dates|sheet|header-row|encoding)( (?=\S)|$)/g;

/** The problem, with a hint that names its input. */
export function hintingAt(input: string, problem: Problem): Problem {
  const option = problem.option?.replace(
    SHARED_FLAGS,
    (_, flag: string, space: string) => `--${flag} ${input}:${space ? '' : 'VALUE'}`,
  );
  return option ? { ...problem, option } : problem;
}

const defined = (values: object): object =>
  Object.fromEntries(Object.entries(values).filter(([, value]) => value !== undefined));

export const byCurrency = (pairs: Pairs): Record<string, number> =>
  Object.fromEntries(pairs.map(([currency, figure]) => [currency.toUpperCase(), Number(figure)]));

function seriesOf(kind: TableKind, pairs: Pairs): Mapping['series'] {
  return Object.fromEntries(
    pairs.map(([header, text]) => {
      // A ticker may have a colon of its own.
      const [, key, column = ''] = /^(.*):(\w+)$/.exec(text) ?? [];
      return [header, columnSpec(kind, column) ? { key, column } : { key: text || null }];
    }),
  );
}

function fxOf(
  { fxBase, fxQuotes, fxForwards, fxPoint, fxUnits }: ReadingOptions,
  { fx: saved }: Mapping,
): object | undefined {
  const given = defined({
    base: fxBase?.toUpperCase(),
    quotes: fxQuotes,
    forwards: fxForwards,
    points: fxPoint && { ...saved?.points, ...byCurrency(fxPoint) },
    units: fxUnits && { ...saved?.units, ...byCurrency(fxUnits) },
  });
  return Object.keys(given).length > 0 ? { ...saved, ...given } : undefined;
}

/** The saved mapping with the options laid over it. One that names the input counts before one that does not. */
export function mappingFor(kind: TableKind, input: string, options: ReadingOptions, saved: Mapping): Mapping {
  const all = <Value>(given: Scoped<Value> = []): Value[] =>
    [...new Set([undefined, kind, input])].flatMap((name) =>
      given.filter((each) => each.input === name).map(({ value }) => value),
    );
  const last = <Value>(given?: Scoped<Value>): Value | undefined => all(given).at(-1);

  const columns = { ...saved.columns };
  const amend = (name: string, change: ColumnMapping): void => {
    if (columnSpec(kind, name)) columns[name] = { ...columns[name], ...change };
  };
  for (const [name, source] of all(options.map)) amend(name, { source: source || null });
  for (const [name, constant] of all(options.constant)) amend(name, { constant });
  for (const name of all(options.percent)) amend(name, { unit: 'percent' });
  for (const name of all(options.fraction)) amend(name, { unit: 'fraction' });
  for (const name of all(options.fromFileName)) amend(name, { file_name: true });

  const [region, date = REGIONS_KNOWN_UNTIL] = options.region?.split('@') ?? [];
  const given = {
    fx: kind === 'fx' ? fxOf(options, saved) : undefined,
    layout: mayBeWide(kind) ? last(options.fileLayout) : undefined,
    series:
      mayBeWide(kind) && options.mapSeries
        ? { ...saved.series, ...seriesOf(kind, options.mapSeries) }
        : undefined,
    sheet: last(options.sheet),
    encoding: last(options.encoding),
    delimiter: last(options.delimiter)?.replace(/^tab$/, '\t'),
    header_row: last(options.headerRow),
    decimal: last(options.decimal),
    date_order: last(options.dateOrder),
    move_dates: last(options.moveDates),
    region: region && { id: region, date },
    skip_invalid_rows: options.skipInvalidRows,
  };
  return validate(mappingSchema, { ...saved, ...defined(given), columns });
}
