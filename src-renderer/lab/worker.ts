/** The engine off the window's thread. It is given the data once, and then asked about definitions. */
import '../shell/no-eval.ts';
import wasmUrl from 'highs/runtime?url';
import { unpack } from '../../shared/api/packed.ts';
import { serveTasks } from '../../shared/core/threads.ts';
import { digestOf } from '../../shared/lab/backtest-measures.ts';
import { diagnose, loosened } from '../../shared/lab/diagnosis.ts';
import { glancesAgainst } from '../../shared/lab/glance.ts';
import { flipReadings } from '../../shared/lab/readings.ts';
import { type PointMeasurer, pointMeasurer } from '../../shared/lab/sweep-subjects.ts';
import type { Solver } from '../../shared/optimize/linear-programs.ts';
import { Memo } from '../../shared/review/memo.ts';
import { withRecords } from '../../shared/review/report.ts';
import type { Review } from '../../shared/review/trace.ts';
import type { BacktestRun } from '../../shared/runs/backtest.ts';
import { inputsFrom, type LoadedInput } from '../../shared/runs/calculate.ts';
import type { Inputs } from '../../shared/runs/calculator.ts';
import { prepareBacktest } from '../../shared/runs/live-backtest.ts';
import { type ReviewData, type ReviewDefinition, reviewOf } from '../../shared/runs/review.ts';
import { frontierReport } from '../../shared/runs/risk/frontier.ts';
import { riskOf, riskReport } from '../../shared/runs/risk/review-risk.ts';
import type { ParameterValues } from '../../shared/schema/parameters/parameter.ts';
import type { RunInput } from '../../shared/schema/run-input.ts';

/** One review's data, with the base if scenarios are to be followed, or all of a backtest's inputs, packed. */
export type Source = (ReviewData & { readonly base?: Review }) | ArrayBuffer;

interface ReviewQuestion {
  readonly definition: ReviewDefinition;
  /** The imported columns whose averages are wanted. */
  readonly columns: readonly string[];
  readonly isWhole: boolean;
}

interface RiskQuestion {
  readonly definition: ReviewDefinition;
  /** Of the model that measures the index. */
  readonly settings: ParameterValues;
  /** With this, the answer is the frontier of that column, or of the usual one if it is empty. */
  readonly exposure: string | undefined;
  readonly inputs: readonly RunInput[];
}

let data: Exclude<Source, ArrayBuffer>;
let glanceAt: ReturnType<typeof glancesAgainst> | undefined;
let inputs: Inputs | undefined;
let runBacktest: ReturnType<typeof prepareBacktest>;
let solver: Promise<Solver> | undefined;
let measure: PointMeasurer | undefined;
const memo = new Memo();

const loadSolver = async (): Promise<Solver> =>
  (await import('highs')).default({ locateFile: () => wasmUrl });

const TASKS = {
  load(source: Source): void {
    if (source instanceof ArrayBuffer)
      runBacktest = prepareBacktest((inputs = inputsFrom(unpack(source) as LoadedInput[])));
    else data = source;
  },

  review({ definition, columns, isWhole }: ReviewQuestion) {
    const review = reviewOf(definition, data, memo);
    glanceAt ??= glancesAgainst(data.base ?? review, data.history);
    return { glance: glanceAt(review, columns), review: isWhole ? review : undefined };
  },

  risk({ definition, settings, exposure, inputs: records }: RiskQuestion) {
    const review = reviewOf(definition, data, memo);
    const risk = riskOf(review, data.history, settings);
    const report = exposure === undefined ? riskReport(review, risk) : frontierReport(review, risk, exposure);
    return withRecords(report, review, records);
  },

  backtest: (definition: BacktestRun['definition']) => digestOf(runBacktest(definition)),

  readings: (definition: ReviewDefinition) => flipReadings(definition, data),

  feasibility: async (definition: ReviewDefinition) =>
    diagnose(await (solver ??= loadSolver()), reviewOf(loosened(definition), data, memo)),

  /** A worker serves one sweep. */
  points: (definition: ReviewDefinition, batch: readonly ParameterValues[]) =>
    batch.map((measure ??= pointMeasurer(inputs ? { definition, inputs } : { definition, data }))),
};

export type Tasks = typeof TASKS;

serveTasks(TASKS);
