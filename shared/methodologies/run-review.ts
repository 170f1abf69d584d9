import { InputError } from '../core/errors.ts';
import { remembered } from '../core/remembered.ts';
import { column, findColumn, numberColumn, type Table } from '../core/table.ts';
import { ENGINE_VERSION } from '../core/version.ts';
import type { ReturnHistory } from '../market/return-history.ts';
import { FINAL_WEIGHT, keyedColumn } from '../review/columns.ts';
import { alignCurrent } from '../review/current.ts';
import { breachesOf, finalWarnings } from '../review/declared-bounds.ts';
import { Memo, type Recall } from '../review/memo.ts';
import { summarize } from '../review/outcome.ts';
import { overtype, type Overtyped } from '../review/overtype.ts';
import { type PreparedStep, ReviewState } from '../review/review-state.ts';
import type { Methodology, MethodologyStep, Review, ReviewKind } from '../review/trace.ts';
import {
  areOldFundamentals,
  identityColumns,
  joinFundamentals,
  toUniverse,
  type Universe,
  withLiquidity,
  withSuspensions,
} from '../review/universe.ts';
import { recordsOf } from '../schema/parameters/group.ts';
import { configure, sharedSettings, stepGroup, transitionOf, upkeepOf, withValuesOf } from './configure.ts';
import { stepType } from './step-types.ts';

/** Tables as the importer gives them. */
export interface ReviewInputs {
  readonly universe: Table;
  readonly fundamentals?: Table | undefined;
  /** The day that the fundamentals describe, where it is known. */
  readonly fundamentalsDate?: string | undefined;
  readonly current?: Table | undefined;
  /** `security_id` and `atvr`, for the securities that have no ATVR of their own. */
  readonly liquidity?: Table | undefined;
  /** Securities that count as suspended, besides those that the universe flags. */
  readonly suspended?: readonly string[] | undefined;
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
  // The target of some transitions is closed to additions (Frontier Markets 100, Appendix II).
  if (kind === 'quarterly' && phase > 1 && transitionOf(methodology)?.takesQuarterly === false)
    return 'phase';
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

function prepareUniverse(inputs: ReviewInputs): { universe: Universe; warnings: string[] } {
  const joined = inputs.fundamentals && joinFundamentals(inputs.universe, inputs.fundamentals);
  const table = withSuspensions(
    withLiquidity(joined?.table ?? inputs.universe, inputs.liquidity),
    inputs.suspended,
  );
  const typed = overtype(table, inputs.overtyped ?? []);
  return { universe: toUniverse(typed.table), warnings: [...(joined?.warnings ?? []), ...typed.warnings] };
}

function inputWarnings({ fundamentalsDate, date, kind: asked }: ReviewInputs, kind: ReviewKind): string[] {
  return [
    fundamentalsDate !== undefined &&
      date !== undefined &&
      areOldFundamentals(fundamentalsDate, date) &&
      `The fundamentals are of ${fundamentalsDate}, more than a year before the review.`,
    asked === 'quarterly' &&
      kind === 'phase' &&
      'The target of this transition takes no quarterly additions, so the review is a phase like the others.',
  ].filter((warning) => warning !== false);
}

function prepareStep(methodology: Methodology, step: MethodologyStep): PreparedStep {
  const type = stepType(step.type);
  const shared = (type.sharedGroups ?? []).map((group) => withValuesOf(methodology, group));
  const parameters = step.parameters ?? {};
  const records = [stepGroup(step), ...shared].flatMap(recordsOf);
  return {
    key: JSON.stringify([step, shared.map(({ values }) => values)]),
    heading: { id: step.id, type: step.type, ...type.describe(parameters), parameters: records },
    run: (context) => type.run(context, parameters),
  };
}

const preparedSteps = remembered((configured: Methodology) =>
  configured.steps.map((step) => prepareStep(configured, step)),
);

/** A step is recalled while it and all before it are unchanged, and so are the current weights if it read them. */
function takeStep(state: ReviewState, step: PreparedStep, recall: Recall, memo: Memo): void {
  state.record(
    recall(
      [step.key],
      () => state.take(step, memo),
      (earlier) => state.hasSameCurrent(earlier),
    ),
  );
}

/**
 * Runs a methodology's steps in order, and returns the result together with everything that led to it. Given the memo
 * of an earlier call, it does only the work from the first step that has changed.
 */
export function runReview(definition: Methodology, inputs: ReviewInputs, memo: Memo = new Memo()): Review {
  const methodology = configure(definition);
  const kind = kindOf(methodology, inputs);
  const { date, history } = inputs;
  const phase = phaseOf(methodology, kind, inputs.phase);

  const recall = memo.start('steps');
  const tables = [inputs.universe, inputs.fundamentals, inputs.liquidity, history];
  const rest = JSON.stringify([inputs.overtyped, inputs.suspended, kind, date, phase]);
  const { universe, warnings } = recall([...tables, rest], () => prepareUniverse(inputs));
  const current = memo.start('current')([universe, inputs.current], () =>
    inputs.current ? alignCurrent(universe, inputs.current) : null,
  );

  const settings = sharedSettings(methodology);
  const state = new ReviewState({ universe, kind, current, date, phase, history, settings });
  for (const step of preparedSteps(methodology)) takeStep(state, step, recall, memo);
  if (!state.standing.weights) takeStep(state, prepareStep(methodology, BY_FLOAT_CAP), recall, memo);

  const { steps, standing } = state;
  const { reasons, outputs, selected, stages } = standing;
  const weights = standing.weights!;
  const breaches = breachesOf(universe, standing.declared, weights);
  const securities = identityColumns(universe);
  const ofInputs = [...warnings, ...inputWarnings(inputs, kind), ...(current?.warnings ?? [])];
  return {
    engineVersion: ENGINE_VERSION,
    methodology,
    kind,
    ...(date && { date }),
    securities,
    imported: universe.table.filter(({ name }) => !findColumn(securities, name)),
    steps,
    stages,
    result: [
      ...outputs.values(),
      ...(outputs.has('selected') ? [] : [column('selected', 'Selected', 'boolean', selected)]),
      keyedColumn(FINAL_WEIGHT, weights),
      column('reason', 'Reason', 'text', reasons),
      ...(current ? [numberColumn('current_weight', 'Current weight', 'weight', current.weights)] : []),
    ],
    ...summarize({ universe, current, weights, reasons, breaches }),
    breaches,
    warnings: [
      ...ofInputs.map((message) => ({ message })),
      ...steps.flatMap((step) => step.warnings),
      ...finalWarnings(breaches, standing.warningsOnWeights),
    ],
  };
}
