/** The engine off the window's thread. It is given the data once, and then asked about definitions. */
import '../shell/no-eval.ts';
import wasmUrl from 'highs/runtime?url';
import { serveTasks } from '../../shared/core/threads.ts';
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

serveTasks(TASKS);
