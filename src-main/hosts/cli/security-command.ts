import type { Command } from 'commander';
import { InputError } from '../../../shared/core/errors.ts';
import { listOf } from '../../../shared/core/format.ts';
import type { KnownSecurity } from '../../../shared/lab/known-securities.ts';
import {
  emit,
  inWorkspace,
  type OutputOptions,
  withOutput,
  workspaceOption,
  type WorkspaceOptions,
} from './options.ts';
import { findVersion } from './references.ts';
import type { Terminal } from './terminal.ts';

/** By identifier or code, or else by a part of the name. */
function theOneMeant(securities: readonly KnownSecurity[], text: string): KnownSecurity {
  const wanted = text.toUpperCase();
  const exact = securities.filter(({ id, codes }) => id.toUpperCase() === wanted || codes.includes(wanted));
  const found =
    exact.length > 0 ? exact : securities.filter(({ name }) => name.toUpperCase().includes(wanted));
  if (found.length === 1) return found[0]!;
  if (found.length === 0)
    throw new InputError(`No security of the workspace has the identifier, code or name "${text}".`);
  const choices = found.map(({ id, name, dataset }) => `${[id, name].join(' ').trim()} in "${dataset}"`);
  throw new InputError([
    {
      cause: `"${text}" could be ${listOf(choices, 6, 'or')}. Give its identifier and its dataset.`,
      option: '--dataset',
    },
  ]);
}

export function addSecurityCommand(program: Command, terminal: Terminal): void {
  const command = program
    .command('security <security>')
    .description("a security's weight and reason in every saved review, with its events and identifiers")
    .option('--dataset <name>', 'the dataset in which it has that identifier')
    .addOption(workspaceOption());
  withOutput(command, { manyTables: true }).action(
    async (text: string, options: OutputOptions & WorkspaceOptions & { dataset?: string }) => {
      const { describeSecurity, listSecurities } = await import('../../services/securities.ts');
      const page = await inWorkspace(options, (workspace) =>
        describeSecurity(
          workspace,
          options.dataset === undefined
            ? theOneMeant(listSecurities(workspace), text)
            : { versionId: findVersion(workspace, options.dataset).id, id: text },
        ),
      );
      await emit(terminal, page, options);
    },
  );
}
