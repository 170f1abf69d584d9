import type { z } from 'zod';
import { InputError } from '../core/errors.ts';
import { column, findColumn, numberColumn, type Table } from '../core/table.ts';
import { ENGINE_VERSION } from '../core/version.ts';
import type { ReturnHistory } from '../market/return-history.ts';
import { finalWarnings } from '../review/declared-bounds.ts';
import { Memo } from '../review/memo.ts';
import { summarize } from '../review/outcome.ts';
import { overtype, type Overtyped } from '../review/overtype.ts';
import { ReviewState } from '../review/review-state.ts';
import type { SharedGroup, StepContext } from '../review/step.ts';
import type { Methodology, MethodologyStep, Review, ReviewKind } from '../review/trace.ts';
import {
  alignCurrent,
  type CurrentIndex,
  identityColumns,
  joinFundamentals,
  toUniverse,
  type Universe,
  withLiquidity,
} from '../review/universe.ts';
import { recordsOf } from '../schema/parameters/group.ts';
import { configure, stepGroup, transitionOf, upkeepOf, withValuesOf } from './configure.ts';
import { stepType } from './step-types.ts';

/** Tables as the importer gives them. */
export interface ReviewInputs {
  readonly universe: Table;
  readonly fundamentals?: Table | undefined;
  readonly current?: Table | undefined;
  /** `security_id` and `atvr`, for the securities that have no ATVR of their own. */
  readonly liquidity?: Table | undefined;
  /** With nothing that the review may not see. Steps that need it refuse without it. */
  readonly history?: ReturnHistory | undefined;
  readonly overtyped?: readonly Overtyped[] | undefined;
  /** Semi-annual if there are current weights, else a first construction. */
  readonly kind?: ReviewKind | undefined;
  /** The day at whose close the review takes effect. */
  readonly date?: string | undefined;
  /** Of a transition, from 1, which is the default where the methodology has a schedule. 0 is none. */
  readonly phase?: number | undefined;
}

interface Prepared {
  readonly universe: Universe;
  readonly current: CurrentIndex | null;
  readonly warnings: readonly string[];
}

/** For a methodology that ends on a selection. */
const BY_FLOAT_CAP: MethodologyStep = {
  id: 'by_float_cap',
  type: 'weight',
  parameters: { by: 'size', column: 'score' },
};

function kindOf(methodology: Methodology, { kind, current, phase = 0 }: ReviewInputs): ReviewKind {
  const usual = current ? (phase > 1 ? 'phase' : 'semi-annual') : 'initial';
  if (!current && ((kind ?? 'initial') !== 'initial' || phase > 0))
    throw new InputError(`A ${kind ?? 'phased'} review needs the current weights.`);
  if (kind === 'quarterly' && !upkeepOf(methodology).quarterly)
    throw new InputError(`${methodology.name} has no quarterly reviews.`);
  if (kind === 'phase' && phase < 2)
    throw new InputError('A later phase of a transition needs its number, from 2 on.');
  return kind ?? usual;
}

function phaseOf(methodology: Methodology, kind: ReviewKind, phase: number | undefined): number {
  const isPhased = transitionOf(methodology) !== null;
  if (phase && !isPhased)
    throw new InputError(
      `Phase ${phase} was asked for, but no transition is set: choose one in phasing.schedule.`,
    );
  return phase ?? Number(isPhased && kind !== 'initial');
}

function prepare({
  universe: table,
  fundamentals,
  current: weights,
  liquidity,
  overtyped = [],
}: ReviewInputs): Prepared {
  const joined = fundamentals && joinFundamentals(table, fundamentals);
  const typed = overtype(withLiquidity(joined?.table ?? table, liquidity), overtyped);
  const universe = toUniverse(typed.table);
  const current = weights ? alignCurrent(universe, weights) : null;
  return {
    universe,
    current,
    warnings: [...(joined?.warnings ?? []), ...typed.warnings, ...(current?.warnings ?? [])],
  };
}

/** The methodology has been configured, so its schemas have accepted these values and none is left out. */
function sharedSettings(methodology: Methodology): StepContext['settings'] {
  return <Schema extends z.ZodObject>({ id }: SharedGroup<Schema>) => methodology[id] as z.output<Schema>;
}

/**
 * Runs a methodology's steps in order, and returns the result together with everything that led to it. Given the memo
 * of an earlier call, it does only the work from the first step that has changed.
 */
export function runReview(definition: Methodology, inputs: ReviewInputs, memo: Memo = new Memo()): Review {
  const methodology = configure(definition);
  const kind = kindOf(methodology, inputs);
  const [date, phase] = [inputs.date, phaseOf(methodology, kind, inputs.phase)];
  const recall = memo.start();
  const tables = [inputs.universe, inputs.fundamentals, inputs.current, inputs.liquidity, inputs.history];
  const {
    universe,
    current,
    warnings: inputWarnings,
  } = recall([...tables, JSON.stringify(inputs.overtyped)], () => prepare(inputs));

  const state = new ReviewState({
    universe,
    kind,
    current,
    date,
    phase,
    history: inputs.history,
    settings: sharedSettings(methodology),
    currentWeights: current?.weights ?? null,
  });
  const take = (step: MethodologyStep): void => {
    const type = stepType(step.type);
    const parameters = step.parameters ?? {};
    const shared = (type.sharedGroups ?? []).map((group) => withValuesOf(methodology, group));
    const key = JSON.stringify([step, shared.map(({ values }) => values), kind, date, phase]);
    const [heading, outcome] = recall([key], () => {
      const description = type.describe(parameters);
      const groups = [stepGroup(step), ...shared];
      return [
        { id: step.id, type: step.type, ...description, parameters: groups.flatMap(recordsOf) },
        type.run(state.contextFor(description.title), parameters),
      ] as const;
    });
    state.record(heading, outcome);
  };
  methodology.steps.forEach(take);
  if (!state.isWeighted) take(BY_FLOAT_CAP);

  const { steps, reasons } = state;
  const weights = state.weightsFor('The result');
  const breaches = state.breachesOf(weights);
  const securities = identityColumns(universe);
  return {
    engineVersion: ENGINE_VERSION,
    methodology,
    kind,
    ...(inputs.date && { date: inputs.date }),
    securities,
    imported: universe.table.filter(({ name }) => !findColumn(securities, name)),
    steps,
    stages: state.stages,
    result: [
      ...state.outputs.values(),
      ...(state.outputs.has('selected') ? [] : [column('selected', 'Selected', 'boolean', state.selected)]),
      numberColumn('weight', 'Final weight', 'weight', weights),
      column('reason', 'Reason', 'text', reasons),
      ...(current ? [numberColumn('current_weight', 'Current weight', 'weight', current.weights)] : []),
    ],
    ...summarize({ universe, current, weights, reasons, breaches }),
    breaches,
    warnings: [
      ...inputWarnings.map((message) => ({ message })),
      ...steps.flatMap((step) => step.warnings),
      ...finalWarnings(breaches, state.warningsOnWeights),
    ],
  };
}
