import { InputError } from '../core/errors.ts';
import { listOf } from '../core/format.ts';
import { normalize } from '../core/math/sum.ts';
import { type Column, findColumn, getColumn, numberColumn } from '../core/table.ts';
import type { ReturnHistory } from '../market/return-history.ts';
import type { Breach } from '../optimize/capping/bounds.ts';
import { breachesOf, type DeclaredBounds } from './declared-bounds.ts';
import { detailOf, type Skipped, type StepContext, type StepOutcome } from './step.ts';
import type { Description, StepTrace, Warning } from './trace.ts';

type Givens = Pick<
  StepContext,
  'universe' | 'kind' | 'current' | 'currentWeights' | 'date' | 'phase' | 'settings'
> & { readonly history: ReturnHistory | undefined };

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
  readonly stages: Column[] = [];
  reasons: readonly string[];
  selected: readonly boolean[];

  /** Those of the last step that set weights. */
  warningsOnWeights: readonly Warning[] = [];

  private readonly givens: Givens;
  private declared: readonly DeclaredBounds[] = [];
  private allowed: readonly boolean[];
  /** Null from a change of the selection until a step weights it. */
  private weights: Float64Array | null;
  private lastStage: Float64Array;

  constructor(givens: Givens) {
    const { size, parentWeights } = givens.universe;
    this.givens = givens;
    this.allowed = this.selected = new Array<boolean>(size).fill(true);
    this.reasons = new Array<string>(size).fill('In the parent');
    this.weights = this.lastStage = parentWeights;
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

  breachesOf(weights: Float64Array): Breach[] {
    return breachesOf(this.givens.universe, this.declared, weights);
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
      declared: this.declared,
      breachesOf: (weights) => this.breachesOf(weights),
      history: () => givens.history ?? refuse('a history of prices: give the securities and their prices'),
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
    if (ran?.declares) this.declared = [...this.declared, ran.declares];
    if (ran?.weights) this.warningsOnWeights = ran.warnings ?? [];
    this.allowed = ran?.allowed ?? allowed;
    this.selected = ran?.selected ?? this.selected;
    this.weights = ran?.weights ?? (ran?.selected ? null : this.weights);
    const stale = ran?.selected && this.outputs.get('selected');
    if (stale) this.outputs.set('selected', { ...stale, values: this.selected });
    for (const name of ran?.outputs ?? []) this.outputs.set(name, getColumn(ran?.columns ?? [], name));
    if (ran?.weights ?? ran?.selected) this.noteStage(heading);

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

  private noteStage({ id, title }: Pick<StepTrace, 'id' | 'title'>): void {
    const { selected, lastStage } = this;
    const { parentWeights } = this.givens.universe;
    const weights =
      this.weights ?? normalize(parentWeights.map((weight, row) => (selected[row] ? weight : 0)));
    if (weights.every((weight, row) => weight === lastStage[row])) return;
    this.lastStage = weights;
    this.stages.push(numberColumn(id, title, 'weight', weights));
  }
}
