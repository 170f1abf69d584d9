/**
 * An option that can have no effect is named in a warning. It is not refused, because scripts that pass it have a
 * right result all the same.
 */
import type { Command, Option } from 'commander';
import { tell, type Terminal } from './terminal.ts';

/** These choose what an analysis is about, so they do nothing unless one of the others asks for it. */
const ANALYSIS_OPTIONS = ['--since', '--until', '--variant', '--currency-apart'];
const ASKING_FOR_ANALYSIS = ['--contributions', '--table', '--out', '--factsheet'];

const REFERS_TO_WORKSPACE = /^(dataset|run):/;

const findOption = (command: Command, flag: string): Option | undefined =>
  command.options.find(({ long }) => long === flag);

function valueOf(command: Command, flag: string): unknown {
  const name = findOption(command, flag)?.attributeName();
  return name !== undefined && command.getOptionValueSource(name) === 'cli'
    ? command.getOptionValue(name)
    : undefined;
}

function whyIdle(command: Command, flag: string): string | null {
  if (
    ANALYSIS_OPTIONS.includes(flag) &&
    findOption(command, '--contributions') &&
    ASKING_FOR_ANALYSIS.every((each) => valueOf(command, each) === undefined)
  )
    return 'it needs --contributions, or a table of analysis';
  const companion = /^(--.+)-mapping$/.exec(flag)?.[1];
  if (companion !== undefined && findOption(command, companion)) {
    const value = valueOf(command, companion);
    if (value === undefined) return `it needs ${companion}`;
    if (typeof value === 'string' && REFERS_TO_WORKSPACE.test(value))
      return `${companion} names stored data, which is not read again`;
  }
  if (flag === '--workspace' && findOption(command, '--save') && !findOption(command, '--run')) {
    const words: unknown[] = [...command.args, ...Object.values<unknown>(command.opts())];
    const isUsed =
      valueOf(command, '--save') !== undefined ||
      words.some((word) => typeof word === 'string' && REFERS_TO_WORKSPACE.test(word));
    if (!isUsed) return 'no input comes from the workspace, and nothing is stored without --save';
  }
  return null;
}

/** A repeatable option collects its values in a list. Of any other, only the last value counts. */
function overwritten(command: Command, flag: string, values: readonly string[]): string[] {
  const keyOf = (text: string): string => (flag === '--set' ? text.split('=')[0]!.trim() : '');
  if (flag !== '--set' && Array.isArray(valueOf(command, flag))) return [];
  const lastOf = (text: string): string => values.findLast((each) => keyOf(each) === keyOf(text))!;
  return values
    .filter((text) => text !== lastOf(text))
    .map((text) => `${flag} ${text} is not used, since ${flag} ${lastOf(text)} comes after it.`);
}

export function warnOfIdleOptions(command: Command, terminal: Terminal): void {
  for (const each of command.commands) warnOfIdleOptions(each, terminal);
  const typed = new Map<string, string[]>();
  for (const option of command.options) {
    const flag = option.long ?? '';
    command.on(`option:${option.name()}`, (text: string | undefined) =>
      typed.set(flag, [...(typed.get(flag) ?? []), text ?? '']),
    );
  }
  command.hook('preAction', () => {
    for (const [flag, values] of typed) {
      const reason = whyIdle(command, flag);
      tell(
        terminal,
        'warning',
        reason ? [`${flag} is not used: ${reason}.`] : overwritten(command, flag, values),
      );
    }
  });
}
