/** The options that say how a run's tables fit together. */
import { type Command, Option } from 'commander';
import type { Ruling } from '../../../shared/market/matching/decision.ts';
import { ADJUSTMENTS, type JoinChoices } from '../../../shared/market/matching/record.ts';
import type { Role } from '../../../shared/runs/calculator.ts';
import type { JoinOptions } from '../../../shared/runs/joining/join-inputs.ts';
import { LEAVE_OUT_OPTION } from '../../../shared/runs/joining/unpriced.ts';
import { readCrosswalk } from '../../services/crosswalk.ts';
import { collect, inWorkspace, type WorkspaceOptions } from './options.ts';

export interface CrosswalkOptions extends WorkspaceOptions {
  readonly crosswalk?: readonly string[];
}

export interface JoiningOptions extends CrosswalkOptions {
  readonly leaveOutUnpriced?: true;
  readonly adjustedCloses?: JoinChoices['adjustedFor'];
  readonly suggestedIssuers?: true;
}

export const withCrosswalk = (command: Command): Command =>
  command.option(
    '--crosswalk <[input:]file>',
    'settle matches by a file of security_id and matched_id, for all inputs or the one named; repeatable',
    collect,
  );

export function withJoining(command: Command, roles: readonly Role[]): void {
  const takes = (kind: Role['kind']): boolean => roles.some((role) => role.kind === kind);
  if (takes('universe') || takes('securities')) withCrosswalk(command);
  if (takes('universe'))
    command.option(
      '--suggested-issuers',
      'where no issuers are given, group securities by their codes and names',
    );
  if (!takes('securities')) return;
  command
    .option(LEAVE_OUT_OPTION, 'leave out the securities that have no price')
    .addOption(
      new Option(
        '--adjusted-closes <for>',
        'the closes are adjusted for these: restore the traded ones from the events and dividends',
      ).choices(ADJUSTMENTS),
    );
}

/**
 * The decisions for each input: those that the workspace remembers, if any data comes from it, and then those of the
 * crosswalk files, which therefore win.
 */
export async function loadRulings(
  options: CrosswalkOptions,
  inputNames: readonly string[],
  usesWorkspace: boolean,
): Promise<(input: string) => Ruling[]> {
  const remembered = usesWorkspace ? await inWorkspace(options, ({ decisions }) => decisions.list()) : [];
  const crosswalks = await Promise.all(
    (options.crosswalk ?? []).map(async (source) => {
      const only = inputNames.find((name) => source.startsWith(`${name}:`));
      const path = only ? source.slice(only.length + 1) : source;
      return { only, rulings: await readCrosswalk({ path, name: path }) };
    }),
  );
  return (input) => [
    ...remembered,
    ...crosswalks.flatMap(({ only = input, rulings }) => (only === input ? rulings : [])),
  ];
}

export async function joinOptionsOf(
  options: JoiningOptions,
  roles: readonly Role[],
  usesWorkspace: boolean,
): Promise<JoinOptions> {
  return {
    rulingsFor: await loadRulings(options, [...roles.map(({ name }) => name), 'published'], usesWorkspace),
    choices: {
      leavesOutUnpriced: options.leaveOutUnpriced,
      adjustedFor: options.adjustedCloses,
      usesSuggestedIssuers: options.suggestedIssuers,
    },
  };
}
