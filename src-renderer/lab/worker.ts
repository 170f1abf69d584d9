/** The engine off the window's thread. It is given the data once, and then asked about definitions. */
import '../shell/no-eval.ts';
import wasmUrl from 'highs/runtime?url';
import { InputError, messageOf, type Problem } from '../../shared/core/errors.ts';
import { checkFeasibility } from '../../shared/lab/feasibility.ts';
import { flipReadings } from '../../shared/lab/readings.ts';
import { type Outcome, pointMeasurer } from '../../shared/lab/sweep.ts';
import type { Solver } from '../../shared/optimize/linear-programs.ts';
import { Memo } from '../../shared/review/memo.ts';
import { type ReviewData, type ReviewDefinition, reviewOf } from '../../shared/runs/review.ts';
import type { ParameterValues } from '../../shared/schema/parameters/parameter.ts';

let data: ReviewData;
let solver: Promise<Solver> | undefined;
let measure: ((point: ParameterValues) => Outcome) | undefined;
const memo = new Memo();

const loadSolver = async (): Promise<Solver> =>
  (await import('highs')).default({ locateFile: () => wasmUrl });

const TASKS = {
  load: (given: ReviewData) => void (data = given),
  review: (definition: ReviewDefinition) => reviewOf(definition, data, memo),
  readings: (definition: ReviewDefinition) => flipReadings(definition, data),
  feasibility: async (definition: ReviewDefinition) =>
    checkFeasibility(await (solver ??= loadSolver()), reviewOf(definition, data, memo)),
  /** A worker serves one sweep. */
  points: ({ definition, batch }: { definition: ReviewDefinition; batch: readonly ParameterValues[] }) =>
    batch.map((measure ??= pointMeasurer(definition, data))),
};

export type Tasks = typeof TASKS;

export interface Question {
  readonly id: number;
  readonly task: keyof Tasks;
  readonly input: unknown;
}

export type Answer = { readonly id: number } & (
  { readonly result: unknown } | { readonly problems: readonly Problem[] }
);

async function answer({ id, task, input }: Question): Promise<Answer> {
  try {
    return { id, result: await TASKS[task](input as never) };
  } catch (error) {
    return {
      id,
      problems:
        error instanceof InputError
          ? error.problems
          : [{ cause: `Index Workbench ran into a fault of its own: ${messageOf(error)}` }],
    };
  }
}

addEventListener(
  'message',
  ({ data: question }: MessageEvent<Question>) => void answer(question).then((each) => postMessage(each)),
);
