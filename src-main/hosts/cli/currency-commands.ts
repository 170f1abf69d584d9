import { type Command, InvalidArgumentError, Option } from 'commander';
import { toDay, toIso } from '../../../shared/core/calendar/day.ts';
import { figure } from '../../../shared/core/format.ts';
import { validate } from '../../../shared/core/validate.ts';
import { workingText } from '../../../shared/core/working.ts';
import {
  currencyWeights,
  WEIGHT_BASES,
  type WeightBasis,
} from '../../../shared/currency/currency-weights.ts';
import { inspect, QUOTE_NAMES } from '../../../shared/currency/inspect.ts';
import { settle } from '../../../shared/runs/parameterized.ts';
import type { Calculated } from '../../../shared/runs/run.ts';
import { nameSchema } from '../../../shared/schema/fields.ts';
import { calendarGroup } from '../../../shared/schema/parameters/calendar.ts';
import { tableReport } from '../../../shared/schema/report.ts';
import { compositionsOf, universeComposition } from '../../services/currency-weights.ts';
import { type CalculationOptions, parseOverrides, STORED } from './calculation.ts';
import { addFlaggedCommand, type Flag } from './flagged-command.ts';
import {
  collectPairs,
  day,
  emit,
  inWorkspace,
  type Pairs,
  splitPair,
  withOutput,
  workspaceOption,
} from './options.ts';
import { readTable, withReading } from './reading.ts';
import { findDataset, findRun } from './references.ts';
import { tell, type Terminal, UsageError } from './terminal.ts';

const INDEX_FLAGS: readonly Flag[] = [
  ['--home <currency>', 'index.home', true],
  ['--from <date>', 'index.from', true],
  ['--to <date>', 'index.to', true],
  ['--base-value <level>', 'index.base_value'],
  ['--exclude <currency=date>', 'index.exclude'],
];

interface InspectOptions extends CalculationOptions {
  readonly inspect?: readonly [currency: string, date: string];
  readonly overtype?: Pairs;
}

function addInspectOptions(command: Command): void {
  const place = (text: string): [string, string] => [
    splitPair(text)[0].toUpperCase(),
    day(splitPair(text)[1]),
  ];
  const overtype = (text: string, earlier?: Pairs): Pairs => {
    if (QUOTE_NAMES.some((name) => name === splitPair(text)[0])) return collectPairs(text, earlier);
    throw new InvalidArgumentError(`The quotes are ${QUOTE_NAMES.join(', ')}.`);
  };
  command
    .addOption(
      new Option('--inspect <currency=date>', "lay open that currency's day, in place of the table")
        .argParser(place)
        .conflicts(['out', 'table']),
    )
    .option('--overtype <quote=value>', 'with --inspect, use that number for a quote; repeatable', overtype);
}

function inspection(
  terminal: Terminal,
  { inspect: place, overtype = [] }: InspectOptions,
): ((run: Calculated<'hedge' | 'currency-index'>) => void) | undefined {
  if (!place && overtype.length > 0) throw new UsageError('--overtype needs --inspect.');
  if (!place) return undefined;
  return ({ result }) => {
    const overtypes = Object.fromEntries(overtype.map(([name, value]) => [name, Number(value || NaN)]));
    const { direction, quotes, workings } = inspect(result, place[0], toDay(place[1]), overtypes);
    const lines = quotes.map(({ name, label, day: on, value, fills }) => {
      const typed = name in overtypes ? `, overtyped with ${overtypes[name]!}` : '';
      return [`${label} (${name}) on ${toIso(on)}: ${figure(value, 9)}${typed}`, ...fills].join('. ');
    });
    terminal.out(
      `${[`${place[0]} on ${place[1]}, in ${direction}`, ...lines, '', ...workings.map(workingText)].join('\n')}\n`,
    );
  };
}

interface WeightsOptions extends CalculationOptions {
  readonly universe?: string;
  readonly run?: string;
  readonly by: WeightBasis;
  readonly date?: string;
}

async function deriveWeights(terminal: Terminal, options: WeightsOptions): Promise<void> {
  const { universe, run, by, date, save } = options;
  const fromFile = async (path: string): Promise<ReturnType<typeof compositionsOf>> => {
    if (!date) throw new UsageError('A file needs --date, the day from which its weights hold.');
    return {
      from: path,
      compositions: [universeComposition((await readTable(terminal, path, 'universe', options)).table, date)],
    };
  };
  if (universe === undefined && run === undefined) throw new UsageError('Give --universe or --run.');
  const { from, compositions } =
    universe !== undefined && !universe.startsWith(STORED)
      ? await fromFile(universe)
      : await inWorkspace(options, (workspace) => {
          const source = universe
            ? { datasetId: findDataset(workspace, universe.slice(STORED.length), 'universe').id }
            : { runId: findRun(workspace, run!).id };
          return compositionsOf(workspace, { source, date });
        });

  const settings = settle([calendarGroup], parseOverrides([calendarGroup], options.set));
  const table = currencyWeights(compositions, by, settings.of(calendarGroup).holidays);
  await emit(terminal, tableReport('Currency weights', table), options);
  if (save === undefined) return;
  const name = validate(nameSchema, save);
  const { version } = await inWorkspace(options, ({ datasets }) =>
    datasets.add({ kind: 'weights', name, asOf: null, source: `By ${by} from ${from}`, table }),
  );
  tell(terminal, 'saved', [`dataset:${name}@${version.number}`]);
}

export function addCurrencyCommands(program: Command, terminal: Terminal): void {
  const extras = {
    more: addInspectOptions,
    instead: (options: InspectOptions) => inspection(terminal, options),
  };
  addFlaggedCommand(
    program,
    terminal,
    'hedge',
    [
      ...INDEX_FLAGS,
      ['--cash <share>', 'hedge.cash'],
      ['--cash-return <true|false>', 'hedge.cash_return'],
      ['--hedge-ratio <share>', 'hedge.ratio'],
      ['--currency-ratio <currency=share>', 'hedge.ratios'],
      ['--equity-currency <currency>', 'hedge.equity_currency'],
    ],
    extras,
  );
  addFlaggedCommand(program, terminal, 'currency-index', INDEX_FLAGS, extras);
  addFlaggedCommand(program, terminal, 'convert', [
    ['--currency <currency>', 'conversion.currency', true],
    ['--from-currency <currency>', 'conversion.from_currency'],
    ['--rebase <auto|yes|no>', 'conversion.rebase'],
    ['--base-date <date>', 'conversion.base_date'],
    ['--base-value <level>', 'conversion.base_value'],
  ]);
  addFlaggedCommand(program, terminal, 'jst-fixing', [['--base-date <date>', 'fixing.base_date']]);

  const weights = program
    .command('currency-weights')
    .description('the currency weights of a universe or a saved run')
    .addOption(
      new Option('--universe <file>', `a file, or ${STORED}NAME for every dated version`).conflicts('run'),
    )
    .option('--run <run>', 'a saved run')
    .addOption(
      new Option('--by <basis>', 'quote currency for the hedge, country for the currency index')
        .choices(Object.keys(WEIGHT_BASES))
        .default('currency'),
    )
    .option('--date <date>', "the day from which the weights hold, in place of the source's own", day)
    .option('--set <key=value>', "the hedge's holidays, as in calendar.holidays=2024-03-29", collectPairs)
    .option('--save <name>', 'also store them as a dataset')
    .addOption(workspaceOption());
  withReading(withOutput(weights)).action((options: WeightsOptions) => deriveWeights(terminal, options));
}
