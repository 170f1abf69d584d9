/** How a command is told which review to run. */
import { Argument, type Command, InvalidArgumentError, Option } from 'commander';
import { listOf } from '../../../shared/core/format.ts';
import { methodologyFrom, settleMethodology } from '../../../shared/methodologies/choice.ts';
import { needs, parameterGroups } from '../../../shared/methodologies/configure.ts';
import { preset, PRESETS } from '../../../shared/methodologies/presets.ts';
import { withWhatIfs } from '../../../shared/methodologies/what-ifs.ts';
import type { Overtyped } from '../../../shared/review/overtype.ts';
import { type Methodology, REVIEW_KINDS, type ReviewKind } from '../../../shared/review/trace.ts';
import type { ReviewDefinition } from '../../../shared/runs/review.ts';
import type { ParameterGroup } from '../../../shared/schema/parameters/group.ts';
import { readMethodologyFile } from '../../services/methodology-file.ts';
import { type CalculationOptions, parseOverrides, STORED } from './calculation.ts';
import { day, wholeNumber } from './options.ts';
import { UsageError } from './terminal.ts';

const PRESET_IDS = PRESETS.map(({ id }) => id);

export const methodologyArgument = (more = ''): Argument =>
  new Argument('<methodology>', `${PRESET_IDS.join(', ')}, or a .json file of your own${more}`);

export function readMethodology(text: string): string | Methodology {
  if (PRESET_IDS.includes(text)) return text;
  if (!/\.json$/i.test(text))
    throw new UsageError(
      `There is no methodology "${text}". Choose ${listOf([...PRESET_IDS, 'a .json file'], Infinity, 'or')}.`,
    );
  return readMethodologyFile(text);
}

export const groupsOf = (choice: string | Methodology): ParameterGroup[] =>
  parameterGroups(withWhatIfs(methodologyFrom(choice)));

export interface ReviewOptions extends CalculationOptions {
  readonly kind?: ReviewKind;
  readonly date?: string;
  readonly phase?: number;
  readonly overtype?: readonly Overtyped[];
}

function collectOvertyped(text: string, earlier: readonly Overtyped[] = []): Overtyped[] {
  const [, security_id, column, value] = /^(.+):([^:=]+)=(.*)$/s.exec(text) ?? [];
  if (security_id === undefined)
    throw new InvalidArgumentError('It must have the form SECURITY:COLUMN=VALUE.');
  return [...earlier, { security_id, column: column!, value: value! }];
}

export function withReviewOptions(command: Command, argument: Argument = methodologyArgument()): Command {
  return command
    .addArgument(argument)
    .addOption(
      new Option('--kind <kind>', 'semi-annual with --current, else initial').choices(
        Object.keys(REVIEW_KINDS),
      ),
    )
    .option('--date <date>', 'the day at whose close the review takes effect', day)
    .option('--phase <number>', 'which phase of a transition this is', wholeNumber(0))
    .option('--overtype <security:column=value>', 'type over one input; repeatable', collectOvertyped);
}

/** A file of the analyst's own is left to refuse by itself, since its data may have no use for a date. */
const needsDate = (text: string): boolean => PRESET_IDS.includes(text) && needs(preset(text), 'date');

export function reviewRequest(
  text: string,
  options: ReviewOptions,
): { kind: 'review'; name: string; definition: ReviewDefinition } {
  const { kind, date, phase, overtype: overtyped } = options;
  if (kind && kind !== 'initial' && !options.current) throw new UsageError(`--kind ${kind} needs --current.`);
  if (needsDate(text) && !date && !String(options.universe).startsWith(STORED))
    throw new UsageError(`${text} needs --date.`);
  const methodology = readMethodology(text);
  const parameters = parseOverrides(groupsOf(methodology), options.set);
  // Settled here too, so that a wrong value is refused before any file is read.
  const { name } = settleMethodology(methodology, parameters);
  return { kind: 'review', name, definition: { methodology, kind, date, phase, overtyped, parameters } };
}
