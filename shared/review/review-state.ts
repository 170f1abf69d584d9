import { InputError } from '../core/errors.ts';
import { listOf } from '../core/format.ts';
import { type Column, findColumn, getColumn } from '../core/table.ts';
import { detailOf, type Skipped, type StepContext, type StepOutcome } from './step.ts';
import type { Description, StepTrace } from './trace.ts';

type Givens = Pick<
  StepContext,
  'universe' | 'kind' | 'current' | 'currentWeights' | 'date' | 'phase' | 'zscore'
>;

/** V8 would put a getter of an object literal in its old heap, where it keeps a finished review from being collected. */
class WeightsOnDemand {
  private readonly read: () => Float64Array;

  constructor(read: () => Float64Array) {
    this.read = read;
  }

  get weights(): Float64Array {
    return this.read();
  }
}

/** A review between two of its steps: what has been decided so far, and the trace of how. */
export class ReviewState {
  readonly steps: StepTrace[] = [];
  /** The columns that go on into the result, by name. */
  readonly outputs = new Map<string, Column>();
  reasons: readonly string[];
  selected: readonly boolean[];

  private readonly givens: Givens;
  private allowed: readonly boolean[];
  /** Null from a change of the selection until a step weights it. */
  private weights: Float64Array | null;

  constructor(givens: Givens) {
    const { size, parentWeights } = givens.universe;
    this.givens = givens;
    this.allowed = this.selected = new Array<boolean>(size).fill(true);
    this.reasons = new Array<string>(size).fill('In the parent');
    this.weights = parentWeights;
  }

  get isWeighted(): boolean {
    return this.weights !== null;
  }

  weightsFor(subject: string): Float64Array {
    if (this.weights) return this.weights;
    throw new InputError(
      `${subject} needs weights, but no step weights the securities after they are selected.`,
    );
  }

  contextFor(title: string): StepContext {
    const { steps, allowed, selected, givens } = this;
    const subject = `The step "${title}"`;
    const refuse = (cause: string): never => {
      throw new InputError(`${subject} needs ${cause}.`);
    };
    const traced = (name: string): Column | undefined =>
      steps.map(({ columns }) => findColumn(columns, name)).findLast(Boolean);
    const imported = givens.universe.table;
    const rest: Omit<StepContext, 'weights'> = {
      ...givens,
      allowed,
      selected,
      earlier: steps,
      isWeighted: this.isWeighted,
      column: (name) => traced(name) ?? refuse(`the column ${name}, which no earlier step provides`),
      input: (name) =>
        traced(name) ??
        findColumn(imported, name) ??
        refuse(
          `the column "${name}", which is neither imported nor made by an earlier step. The data has ${listOf(
            imported.map((each) => each.name),
            30,
          )}`,
        ),
      detail: (step) =>
        detailOf(steps, step) ??
        refuse(
          `the result of the step "${step.describe(step.parameters.parse({})).title}", which does not come before it`,
        ),
    };
    return Object.assign(new WeightsOnDemand(() => this.weightsFor(subject)), rest);
  }

  record(
    heading: Description & Pick<StepTrace, 'id' | 'type' | 'parameters'>,
    outcome: StepOutcome<unknown> | Skipped,
  ): void {
    const ran = 'skipped' in outcome ? null : outcome;
    const countIn = this.steps.at(-1)?.countOut ?? this.givens.universe.size;
    const remaining = ran?.selected?.filter(Boolean) ?? ran?.weights?.filter((weight) => weight > 0);
    const { allowed } = this;
    // A barred security keeps the reason for which it was barred.
    if (ran?.reasons)
      this.reasons = this.reasons.map(
        (earlier, row) => (allowed[row] ? ran.reasons?.[row] : null) ?? earlier,
      );
    this.allowed = ran?.allowed ?? allowed;
    this.selected = ran?.selected ?? this.selected;
    this.weights = ran?.weights ?? (ran?.selected ? null : this.weights);
    const stale = ran?.selected && this.outputs.get('selected');
    if (stale) this.outputs.set('selected', { ...stale, values: this.selected });
    for (const name of ran?.outputs ?? []) this.outputs.set(name, getColumn(ran?.columns ?? [], name));

    this.steps.push({
      ...heading,
      countIn,
      countOut: remaining?.length ?? countIn,
      skipped: 'skipped' in outcome ? outcome.skipped : null,
      columns: ran?.columns ?? [],
      tables: ran?.tables ?? [],
      charts: ran?.charts ?? [],
      warnings: ran?.warnings ?? [],
      detail: ran?.detail ?? null,
    });
  }
}
