/** A command about one review takes a methodology with its files, or a saved run. */
import type { Command } from 'commander';
import { validate } from '../../../shared/core/validate.ts';
import { calculate, type LoadedInput, warningsOf } from '../../../shared/runs/calculate.ts';
import { reviewCalculator } from '../../../shared/runs/review.ts';
import type { Calculated } from '../../../shared/runs/run.ts';
import { nameSchema } from '../../../shared/schema/fields.ts';
import { loadRun, savedRun } from '../../services/runs.ts';
import { parseOverrides, runCalculation, withCalculation } from './calculation.ts';
import { writeDocuments } from './documents.ts';
import { inWorkspace } from './options.ts';
import { findRun } from './references.ts';
import {
  groupsOf,
  methodologyArgument,
  type ReviewOptions,
  reviewRequest,
  withReviewOptions,
} from './review-options.ts';
import { tell, type Terminal, UsageError } from './terminal.ts';

export const SAVED = 'run:';

export type Present = (run: Calculated<'review'>, inputs: readonly LoadedInput[]) => Promise<void> | void;

export function withSubject(command: Command): Command {
  withCalculation(
    withReviewOptions(command, methodologyArgument(`; or ${SAVED}NAME for a saved review or scenario`)),
    'review',
  );
  command.options.find(({ long }) => long === '--universe')?.makeOptionMandatory(false);
  return command;
}

/** The saved run again, on its own data, with whatever the options change. */
async function repeatSaved(
  terminal: Terminal,
  reference: string,
  options: ReviewOptions,
  present: Present,
): Promise<void> {
  const stray = reviewCalculator.roles.find(({ name }) => options[name] !== undefined);
  if (stray) throw new UsageError(`A saved run brings its own data, so it takes no --${stray.name}.`);
  await inWorkspace(options, async (workspace) => {
    const { id, name, definition: saved } = savedRun(workspace, findRun(workspace, reference).id, 'review');
    const { inputs } = loadRun(workspace, id);
    const { kind = saved.kind, date = saved.date, phase = saved.phase, overtype = [] } = options;
    const overtyped = [...(saved.overtyped ?? []), ...overtype];
    const definition = {
      ...saved,
      ...(overtyped.length > 0 && { overtyped }),
      kind,
      date,
      phase,
      parameters: { ...saved.parameters, ...parseOverrides(groupsOf(saved.methodology), options.set) },
      scenario: saved.scenario ?? { base: id, note: '' },
    };
    const run = calculate(
      { kind: 'review', name: validate(nameSchema, options.save ?? name), definition },
      inputs,
    );
    tell(terminal, 'warning', warningsOf(run));
    await writeDocuments(run, () => inputs, options);
    await present(run, inputs);
    if (options.save !== undefined) tell(terminal, 'saved', [`run ${workspace.runs.add(run).id}`]);
  });
}

export function onReview(
  terminal: Terminal,
  text: string,
  options: ReviewOptions,
  present: Present,
): Promise<void> {
  if (text.startsWith(SAVED)) return repeatSaved(terminal, text.slice(SAVED.length), options, present);
  if (options.universe === undefined)
    throw new UsageError("required option '--universe <file>' not specified");
  return runCalculation(terminal, reviewRequest(text, options), options, present);
}
