/** The commands that show how files fit together, without calculating on them. */
import type { Command } from 'commander';
import { InputError } from '../../../shared/core/errors.ts';
import { findColumn, type Table } from '../../../shared/core/table.ts';
import { validate } from '../../../shared/core/validate.ts';
import {
  actionsTable,
  fundDatasets,
  renamingsTable,
} from '../../../shared/market/fund-history/fund-history.ts';
import { distinctIdentities } from '../../../shared/market/matching/identity.ts';
import { matchSecurities } from '../../../shared/market/matching/match.ts';
import {
  coverageOf,
  describeCoverage,
  matchLines,
  matchTable,
  matchWarnings,
} from '../../../shared/market/matching/report.ts';
import { nameSchema } from '../../../shared/schema/fields.ts';
import { tableReport } from '../../../shared/schema/report.ts';
import { storeFund } from '../../services/fund-history.ts';
import { kindNamingSecurities } from '../../services/naming-kind.ts';
import { type FundOptions, readFund, withFundOptions } from './fund-options.ts';
import { type CrosswalkOptions, loadRulings, withCrosswalk } from './join-options.ts';
import { STORED } from './load-inputs.ts';
import {
  emit,
  inWorkspace,
  type OutputOptions,
  withOutput,
  workspaceOption,
  type WorkspaceOptions,
} from './options.ts';
import { type ReadingOptions, readTable, withReading } from './reading.ts';
import { findVersion } from './references.ts';
import { tell, type Terminal } from './terminal.ts';

type MatchOptions = CrosswalkOptions & ReadingOptions & OutputOptions;

async function securitiesIn(
  terminal: Terminal,
  source: string,
  side: string,
  options: MatchOptions,
): Promise<Table> {
  if (!source.startsWith(STORED))
    return (await readTable(terminal, source, await kindNamingSecurities(source), options, undefined, side))
      .table;
  const { table } = await inWorkspace(options, (workspace) =>
    workspace.datasets.content(findVersion(workspace, source.slice(STORED.length)).id),
  );
  if (!findColumn(table, 'security_id')) throw new InputError(`${source} names no securities.`);
  return table;
}

async function match(
  terminal: Terminal,
  sources: readonly [string, string],
  options: MatchOptions,
): Promise<void> {
  const left = distinctIdentities(await securitiesIn(terminal, sources[0], 'left', options));
  const right = distinctIdentities(await securitiesIn(terminal, sources[1], 'right', options));
  const rulingsFor = await loadRulings(
    options,
    [],
    sources.some((source) => source.startsWith(STORED)),
  );
  const lines = matchLines(matchSecurities(left, right, rulingsFor('')));
  tell(terminal, 'warning', matchWarnings(lines));
  tell(terminal, 'matched', [`${describeCoverage(coverageOf(lines))}.`]);
  await emit(terminal, tableReport('Matches', matchTable(lines)), options);
}

type HistoryOptions = FundOptions &
  ReadingOptions &
  OutputOptions &
  WorkspaceOptions & { readonly save?: string };

async function showHistory(terminal: Terminal, source: string, options: HistoryOptions): Promise<void> {
  const name = options.save === undefined ? undefined : validate(nameSchema, options.save);
  const { fund, actions, notes } = await readFund(terminal, source, options);
  const tables = fundDatasets(fund, actions, ['securities', 'events', 'fx', 'holdings']);
  const sheets = [
    { id: 'result', title: 'Splits and spin-offs', columns: actionsTable(actions) },
    { id: 'renamed', title: 'Changes of ticker and ISIN', columns: renamingsTable(fund) },
    ...tables.map(({ kind, table }) => ({ id: kind, title: kind, columns: table })),
  ] as const;
  await emit(terminal, { title: "A fund's history", facts: [], sheets }, options);
  if (name === undefined) return;
  await inWorkspace(options, (workspace) => storeFund(workspace, fundDatasets(fund, actions), name, notes));
  tell(terminal, 'saved', [`the datasets "${name}"`]);
}

export function addMatchCommands(program: Command, terminal: Terminal): void {
  const matching = program
    .command('match')
    .description('pair the securities of two files, with the basis of each pair')
    .argument('<left>', `a file that names securities, or ${STORED}NAME; each of them gets a row`)
    .argument('<right>', 'the file or dataset to look for them in')
    .addOption(workspaceOption());
  withReading(withOutput(withCrosswalk(matching))).action(
    (left: string, right: string, options: MatchOptions) => match(terminal, [left, right], options),
  );

  const history = program
    .command('fund-history')
    .description("list the splits, spin-offs and changes of ticker in a fund's dated holdings")
    .argument('<folder>', 'a folder or a zip of holdings files')
    .option('--save <name>', 'also store its universes, securities, prices, rates, events and weights')
    .addOption(workspaceOption());
  withReading(withOutput(withFundOptions(history), { manyTables: true })).action(
    (source: string, options: HistoryOptions) => showHistory(terminal, source, options),
  );
}
