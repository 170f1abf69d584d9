import { InputError } from '../errors.ts';
import { recordsOf } from '../parameters/group.ts';
import { type Column, column, findColumn, getColumn, numberColumn, type Table } from '../tables/table.ts';
import { ENGINE_VERSION } from '../version.ts';
import { configure, stepGroup, zScoreGroup } from './methodology.ts';
import { summarize } from './outcome.ts';
import { detailOf, type StepContext } from './step.ts';
import { stepType } from './steps/index.ts';
import type { Methodology, Review, ReviewKind, StepTrace } from './trace.ts';
import { alignCurrent, identityColumns, joinFundamentals, toUniverse } from './universe.ts';
import { zScoreParameters } from './zscore.ts';

/** Tables as the importer gives them. */
export interface ReviewInputs {
  readonly universe: Table;
  readonly fundamentals?: Table | undefined;
  readonly current?: Table | undefined;
  /** Semi-annual if there are current weights, else a first construction. */
  readonly kind?: ReviewKind | undefined;
}

/** Runs a methodology's steps in order, and returns the result together with everything that led to it. */
export function runReview(definition: Methodology, inputs: ReviewInputs): Review {
  const methodology = configure(definition);
  const kind = inputs.kind ?? (inputs.current ? 'semi-annual' : 'initial');
  if (kind !== 'initial' && !inputs.current)
    throw new InputError(`A ${kind} review needs the current weights.`);

  const joined = inputs.fundamentals && joinFundamentals(inputs.universe, inputs.fundamentals);
  const universe = toUniverse(joined?.table ?? inputs.universe);
  const current = inputs.current ? alignCurrent(universe, inputs.current) : null;
  const zscore = zScoreParameters.parse(methodology.zscore);

  const steps: StepTrace[] = [];
  const outputs = new Map<string, Column>();
  let selected: readonly boolean[] = new Array<boolean>(universe.size).fill(true);
  let weights = universe.parentWeights;
  let reasons: readonly string[] = new Array<string>(universe.size).fill('In the parent');
  let inTheRunning = universe.size;

  for (const step of methodology.steps) {
    const type = stepType(step.type);
    const parameters = step.parameters ?? {};
    const description = type.describe(parameters);
    const outcome = type.run(
      {
        ...earlierResults(steps, description.title),
        universe,
        kind,
        zscore,
        selected,
        weights,
        currentWeights: current?.weights ?? null,
      },
      parameters,
    );

    const ran = 'skipped' in outcome ? null : outcome;
    const countIn = inTheRunning;
    if (ran?.selected) inTheRunning = ran.selected.filter(Boolean).length;
    else if (ran?.weights) inTheRunning = ran.weights.filter((weight) => weight > 0).length;
    selected = ran?.selected ?? selected;
    weights = ran?.weights ?? weights;
    if (ran?.reasons) reasons = reasons.map((earlier, row) => ran.reasons?.[row] ?? earlier);
    for (const name of ran?.outputs ?? []) outputs.set(name, getColumn(ran?.columns ?? [], name));

    steps.push({
      id: step.id,
      type: step.type,
      ...description,
      parameters: [stepGroup(step), ...(type.usesZScores ? [zScoreGroup(methodology)] : [])].flatMap(
        recordsOf,
      ),
      countIn,
      countOut: inTheRunning,
      skipped: 'skipped' in outcome ? outcome.skipped : null,
      columns: ran?.columns ?? [],
      tables: ran?.tables ?? [],
      charts: ran?.charts ?? [],
      warnings: ran?.warnings ?? [],
      detail: ran?.detail ?? null,
    });
  }

  const securities = identityColumns(universe);
  const inputWarnings = [...(joined?.warnings ?? []), ...(current?.warnings ?? [])];
  const warnings = [
    ...inputWarnings.map((message) => ({ message })),
    ...steps.flatMap((step) => step.warnings),
  ];
  return {
    engineVersion: ENGINE_VERSION,
    methodology,
    kind,
    securities,
    steps,
    result: [
      ...outputs.values(),
      numberColumn('weight', 'Final weight', 'weight', weights),
      column('reason', 'Reason', 'text', reasons),
      ...(current ? [numberColumn('current_weight', 'Current weight', 'weight', current.weights)] : []),
    ],
    ...summarize({ universe, current, weights, reasons, steps }),
    warnings,
  };
}

function earlierResults(steps: readonly StepTrace[], title: string): Pick<StepContext, 'column' | 'detail'> {
  const lacks = (what: string): never => {
    throw new InputError(`The step "${title}" needs ${what}, which no earlier step provides.`);
  };
  return {
    column: (name) =>
      steps.map(({ columns }) => findColumn(columns, name)).findLast(Boolean) ?? lacks(`the column ${name}`),
    detail: (step) => detailOf(steps, step) ?? lacks(`the result of a ${step.type} step`),
  };
}
