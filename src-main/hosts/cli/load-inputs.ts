/** The tables of a calculation: from files, from the workspace, or from a fund's history. */
import { basename } from 'node:path';
import { Option } from 'commander';
import { contentHash } from '../../../db/content-hash.ts';
import type { NewVersion } from '../../../db/datasets.ts';
import { fundDatasets } from '../../../shared/market/fund-history/fund-history.ts';
import type { LoadedInput } from '../../../shared/runs/calculate.ts';
import type { Role } from '../../../shared/runs/calculator.ts';
import { newVersion } from '../../services/datasets.ts';
import { datedFiles } from '../../services/dated-files.ts';
import { fundVersion } from '../../services/fund-history.ts';
import { loadRole } from '../../services/runs.ts';
import { type FundOptions, readFund } from './fund-options.ts';
import { inWorkspace, type WorkspaceOptions } from './options.ts';
import { checkColumns, type ReadingOptions, readTable } from './reading.ts';
import { findVersion } from './references.ts';
import { type Terminal, UsageError } from './terminal.ts';

export const STORED = 'dataset:';

export interface InputOptions extends ReadingOptions, WorkspaceOptions, FundOptions {
  /** Each role's file and mapping file. */
  readonly [option: string]: unknown;
}

export interface Input extends LoadedInput {
  /** Present for a file: the dataset that --save makes of it. */
  readonly unsaved?: NewVersion;
}

export const fileOption = (role: Role): Option =>
  new Option(
    `--${role.name} <file>`,
    `${role.label}: a ${role.isHistory ? 'folder of dated files' : 'file'}, or ${STORED}NAME[@VERSION]`,
  );

export const mappingOption = (role: Role): Option =>
  new Option(`--${role.name}-mapping <file>`, `a saved mapping for --${role.name}`);

const valueOf = (options: InputOptions, option: Option): string | undefined =>
  options[option.attributeName()] as string | undefined;

function inputOf(role: Role, unsaved: NewVersion, file: string, isHashed: boolean): Input {
  const { table, prices, name, asOf, provenance } = unsaved;
  const hash = isHashed ? contentHash(table, prices) : '';
  return {
    table,
    prices,
    unsaved,
    origin: { file, rows: provenance?.rows },
    record: { role: role.name, versionId: null, name, versionNumber: null, asOf, hash },
  };
}

async function loadGiven(
  terminal: Terminal,
  role: Role,
  options: InputOptions,
  isHashed: boolean,
): Promise<Input[]> {
  const source = valueOf(options, fileOption(role));
  if (source === undefined) return [];
  if (source.startsWith(STORED)) {
    const name = source.slice(STORED.length);
    return inWorkspace(options, (workspace) =>
      loadRole(workspace, role, findVersion(workspace, name, role.kind).id),
    );
  }
  const inputs: Input[] = [];
  for (const { path, asOf } of role.isHistory ? datedFiles(source) : [{ path: source, asOf: null }]) {
    const imported = await readTable(
      terminal,
      path,
      role.kind,
      options,
      valueOf(options, mappingOption(role)),
      role.name,
    );
    const about = { kind: role.kind, name: basename(source), asOf, source: basename(path) };
    inputs.push(inputOf(role, newVersion(imported, imported.mapping, about), path, isHashed));
  }
  return inputs;
}

/** For the roles that have no file of their own. The history's prices carry its shares, so its weights are not needed. */
async function loadFund(
  terminal: Terminal,
  roles: readonly Role[],
  options: InputOptions,
  isHashed: boolean,
): Promise<Input[]> {
  if (options.fundHistory === undefined) return [];
  const { name, fund, actions, notes } = await readFund(terminal, options.fundHistory, options);
  const open = roles.filter(
    (role) => role.kind !== 'holdings' && valueOf(options, fileOption(role)) === undefined,
  );
  return open.flatMap((role) =>
    fundDatasets(fund, actions, [role.kind]).map((dataset) =>
      inputOf(role, fundVersion(dataset, name, notes), `the ${role.kind} of ${name}`, isHashed),
    ),
  );
}

function checkSources(roles: readonly Role[], options: InputOptions): void {
  const isGiven = (role: Role): boolean => valueOf(options, fileOption(role)) !== undefined;
  if (options.fundHistory !== undefined) {
    const twice = roles.find(
      (role) => isGiven(role) && (role.kind === 'securities' || role.kind === 'prices'),
    );
    if (twice)
      throw new UsageError(`--fund-history gives the ${twice.name}, so it takes no --${twice.name}.`);
    return;
  }
  const lacking = roles.find((role) => role.required && !isGiven(role));
  if (lacking) throw new UsageError(`required option '${fileOption(lacking).flags}' not specified`);
  if ((options.dateShift ?? options.confirm ?? options.reject) !== undefined)
    throw new UsageError('--date-shift, --confirm and --reject need --fund-history.');
}

/** In the order of the roles. */
export async function loadInputs(
  terminal: Terminal,
  roles: readonly Role[],
  options: InputOptions,
  isHashed: boolean,
): Promise<Input[]> {
  checkSources(roles, options);
  checkColumns(
    options,
    roles.map((role) => role.kind),
    [...roles.map((role) => role.name), 'published', 'fund-history'],
  );
  const inputs: Input[] = [];
  // Prices come last, so that a mistake in a small file is told before the long read.
  for (const role of roles.toSorted((a, b) => Number(a.kind === 'prices') - Number(b.kind === 'prices')))
    inputs.push(...(await loadGiven(terminal, role, options, isHashed)));
  inputs.push(...(await loadFund(terminal, roles, options, isHashed)));
  return roles.flatMap(({ name }) => inputs.filter(({ record }) => record.role === name));
}
