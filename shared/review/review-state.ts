import { rowsWhere } from '../core/math/groups.ts';
import { normalize } from '../core/math/sum.ts';
import { areEqual, placesAboveZero, vectorOf } from '../core/math/vectors.ts';
import { type Column, getColumn, numberColumn } from '../core/table.ts';
import { Context, type Givens } from './context.ts';
import type { CurrentIndex } from './current.ts';
import type { DeclaredBounds } from './declared-bounds.ts';
import type { Memo } from './memo.ts';
import type { Skipped, StepContext, StepOutcome } from './step.ts';
import type { Description, StepTrace, Warning } from './trace.ts';

type Heading = Description & Pick<StepTrace, 'id' | 'type' | 'parameters'>;

/** A step with all that it has whatever the data. A backtest takes the same steps at every review. */
export interface PreparedStep {
  /** Equal for steps that do the same. */
  readonly key: string;
  readonly heading: Heading;
  readonly run: (context: StepContext) => StepOutcome<unknown> | Skipped;
}

/** All that a step leaves behind. It never changes, so a later review can take it over as it is. */
interface TakenStep {
  readonly trace: StepTrace;
  readonly standing: Standing;
  /** The current weights that the step read; undefined if it did not. */
  readonly currentRead: CurrentIndex | null | undefined;
  /** The same for the current constituents alone. */
  readonly membersRead: readonly boolean[] | undefined;
}

/** What has been decided so far. */
interface Standing {
  readonly allowed: readonly boolean[];
  readonly selected: readonly boolean[];
  readonly reasons: readonly string[];
  /** Null from a change of the selection until a step weights it. */
  readonly weights: Float64Array | null;
  /** Those of the last step that set weights. */
  readonly warningsOnWeights: readonly Warning[];
  readonly declared: readonly DeclaredBounds[];
  /** The columns that go on into the result, by name. */
  readonly outputs: ReadonlyMap<string, Column>;
  /** The weights after each step that changed them, and the last of those as numbers. */
  readonly stages: readonly Column[];
  readonly lastStage: Float64Array;
}

function outputsAfter({ outputs }: Standing, outcome: StepOutcome<unknown>): Standing['outputs'] {
  const after = new Map(outputs);
  const stale = outputs.get('selected');
  if (stale && outcome.selected) after.set('selected', { ...stale, values: outcome.selected });
  for (const name of outcome.outputs ?? []) after.set(name, getColumn(outcome.columns, name));
  return after;
}

/** A barred security keeps the reason for which it was barred. */
function reasonsAfter({ allowed, reasons }: Standing, given: readonly (string | null)[]): string[] {
  const after = reasons.slice();
  for (let row = 0; row < after.length; row++) if (allowed[row]) after[row] = given[row] ?? reasons[row]!;
  return after;
}

function countOf({ selected, weights }: StepOutcome<unknown>): number | undefined {
  return (selected ? rowsWhere(selected) : weights && placesAboveZero(weights))?.length;
}

/** A review between two of its steps, and the trace of how it got there. */
export class ReviewState {
  readonly steps: StepTrace[] = [];
  standing: Standing;
  private readonly givens: Givens;

  constructor(givens: Givens) {
    const { size, parentWeights } = givens.universe;
    const all = new Array<boolean>(size).fill(true);
    this.givens = givens;
    this.standing = {
      allowed: all,
      selected: all,
      reasons: new Array<string>(size).fill('In the parent'),
      weights: parentWeights,
      warningsOnWeights: [],
      declared: [],
      outputs: new Map(),
      stages: [],
      lastStage: parentWeights,
    };
  }

  /**
   * Runs a step on the review as it stands, and changes nothing. One that reads only columns, as the quality scores do,
   * keeps its outcome when an earlier step changes and those columns do not.
   */
  take({ key, heading, run }: PreparedStep, memo: Memo): TakenStep {
    const { context, outcome } = memo.start(`step ${heading.id}`)(
      [this.givens.universe, key],
      () => {
        const fresh = new Context(heading.title, this.givens, this.standing, this.steps);
        return { context: fresh, outcome: run(fresh) };
      },
      (earlier) => earlier.context.holdsAfter(this.steps),
    );
    const ran = 'skipped' in outcome ? null : outcome;
    const countIn = this.steps.at(-1)?.countOut ?? this.givens.universe.size;
    return {
      currentRead: context.hasReadCurrent ? this.givens.current : undefined,
      membersRead: context.hasReadMembers ? this.members : undefined,
      standing: ran ? this.standingAfter(heading, ran) : this.standing,
      trace: {
        ...heading,
        countIn,
        countOut: (ran && countOf(ran)) ?? countIn,
        ...(ran?.selected && { selects: true }),
        skipped: 'skipped' in outcome ? outcome.skipped : null,
        columns: ran?.columns ?? [],
        tables: ran?.tables ?? [],
        charts: ran?.charts ?? [],
        warnings: [...context.warnings, ...(ran?.warnings ?? [])],
        detail: ran?.detail ?? null,
      },
    };
  }

  hasSameCurrent({ currentRead, membersRead }: TakenStep): boolean {
    return (
      (currentRead === undefined || currentRead === this.givens.current) &&
      (membersRead === undefined || areEqual(membersRead, this.members))
    );
  }

  record({ trace, standing }: TakenStep): void {
    this.steps.push(trace);
    this.standing = standing;
  }

  private get members(): readonly boolean[] {
    return this.givens.current?.members ?? [];
  }

  private standingAfter({ id, title }: Heading, outcome: StepOutcome<unknown>): Standing {
    const before = this.standing;
    const { allowed = before.allowed, selected = before.selected, reasons, declares } = outcome;
    const weights = outcome.weights ?? (outcome.selected ? null : before.weights);
    const { parentWeights, size } = this.givens.universe;
    const stage = weights ?? normalize(vectorOf(size, (row) => (selected[row] ? parentWeights[row]! : 0)));
    const hasMoved = !areEqual(stage, before.lastStage);
    return {
      allowed,
      selected,
      weights,
      reasons: reasons ? reasonsAfter(before, reasons) : before.reasons,
      warningsOnWeights: outcome.weights ? (outcome.warnings ?? []) : before.warningsOnWeights,
      declared: declares ? [...before.declared, declares] : before.declared,
      outputs: outputsAfter(before, outcome),
      stages: hasMoved ? [...before.stages, numberColumn(id, title, 'weight', stage)] : before.stages,
      lastStage: stage,
    };
  }
}
