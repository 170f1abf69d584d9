/** How --help groups the commands, with an example of each. */
import type { Command } from 'commander';

const VALUE = 'em-value-factor-select --universe universe.csv';
const MARKET = '--securities securities.csv --prices prices.csv';
const CURRENCIES =
  '--weights weights.csv --fx fx.csv --rates rates.csv --home USD --from 2024-01-31 --to 2024-12-31';

/** By heading, and then by command: what follows the command's name in its example. */
export type CommandGroups = Readonly<Record<string, Readonly<Record<string, string>>>>;

export const LISTED: CommandGroups = {
  'Build an index': {
    review: `${VALUE} --out review.xlsx`,
    backtest: `quality-tilt --universe universes ${MARKET}`,
    explain: '"May review" 2330',
    methodology: 'em-value-factor-select',
    steps: '',
    parameters: 'em-value-factor-select',
  },
  'Try changes and compare': {
    sweep: `${VALUE} --vary capping.issuer_max=2%:6%:9`,
    feasibility: `${VALUE} --set capping.issuer_max=1%`,
    readings: VALUE,
    'backtest-sweep': '"run:Value backtest" --vary capping.issuer_max=2%:6%:5',
    risk: `${VALUE} ${MARKET} --date 2024-05-31 --table factors`,
    frontier: `${VALUE} ${MARKET} --date 2024-05-31 --exposure value_score`,
    'backtest-risk': `minimum-volatility --universe universes ${MARKET}`,
    compare: '"May review" "Tighter cap"',
    reconcile: `${VALUE} --published holdings.csv`,
    'reconcile-levels': 'ours.csv --published theirs.csv',
  },
  'Analyse an index': {
    statistics: '--levels index.csv --benchmark parent.csv --rates rates.csv',
    trades: `${VALUE} --current current.csv --fund 250000000`,
    threshold: `${VALUE} --security 2330`,
  },
  'Calculate levels': {
    levels: `${MARKET} --dividends dividends.csv`,
    atvr: `${MARKET} --date 2024-04-30`,
    intraday: `${MARKET} --ticks ticks.csv`,
    corrections: `${MARKET} --corrected-prices corrected.csv`,
    regions: 'em --date 2015-06-30',
  },
  'Hedge and convert currencies': {
    hedge: `${CURRENCIES} --cash 5%`,
    'currency-index': CURRENCIES,
    'currency-weights': '--universe universe.csv --date 2024-01-30',
    convert: '--levels levels.csv --fx fx.csv --currency EUR',
    'jst-fixing': '--levels levels.csv --fixings fixings.csv',
  },
  'Read files': {
    normalize: 'universe holdings.csv',
    template: 'prices --out prices.xlsx',
    import: 'universe holdings.csv --name "EM parent"',
    mappings: 'list',
    match: 'holdings.csv fundamentals.csv',
    'fund-history': 'holdings.zip --date-shift -1',
  },
  'Use the workspace': {
    datasets: 'export "EM parent" --out parent.xlsx',
    runs: 'export "May review" --table changes',
    security: '2330 --table events',
    workspace: 'backup',
    demo: '',
    serve: '--port 8080',
  },
};

export const exampleOf = (name: string, rest: string): string => `index-workbench ${name} ${rest}`.trim();

export function addHelp(program: Command, groups: CommandGroups): void {
  const listed = Object.entries(groups).flatMap(([heading, commands]) =>
    Object.entries(commands).map(([name, rest]) => ({ heading, name, rest })),
  );
  const placeOf = (command: Command): number => listed.findIndex(({ name }) => name === command.name());
  for (const command of program.commands) {
    const entry = listed[placeOf(command)];
    if (entry)
      command
        .helpGroup(`${entry.heading}:`)
        .addHelpText('after', `\nExample:\n  ${exampleOf(entry.name, entry.rest)}`);
  }
  // Commander prints the groups in the order in which their commands were added.
  (program.commands as Command[]).sort((a, b) => placeOf(a) - placeOf(b));
  program
    .helpCommand('help [command]', "show a command's options and an example")
    .addHelpText('after', `\nExample:\n  ${exampleOf('review', listed[0]!.rest)}`);
}
