import type { z } from 'zod';
import type { Column, Table, TitledTable } from '../core/table.ts';
import type { Working } from '../core/working.ts';
import type { ReturnHistory } from '../market/return-history.ts';
import type { Breach } from '../optimize/capping/bounds.ts';
import type { TypedGroup } from '../schema/parameters/group.ts';
import type { Binding, BoundedProblem } from './binding.ts';
import type { ColumnKey } from './columns.ts';
import type { CurrentIndex } from './current.ts';
import type { DeclaredBounds } from './declared-bounds.ts';
import type { ChartSpec, Description, ReviewKind, StepTrace, Warning } from './trace.ts';
import type { Universe } from './universe.ts';

/** Parameters that a methodology holds once, under this id, for all the steps that use them. */
export type SharedGroup<Schema extends z.ZodObject = z.ZodObject> = TypedGroup<Schema> & {
  readonly id: 'zscore' | 'risk';
};

/** What a step needs beyond the universe, so that a form can ask for it and a run can prepare it. */
export type Need = 'returns' | 'liquidity' | 'trading' | 'date';

/** The review as it stands when a step begins. */
export interface StepContext {
  readonly universe: Universe;
  readonly kind: ReviewKind;
  /** By row, 0 for a security that is not a constituent; null if no current weights were given. */
  readonly currentWeights: Float64Array | null;
  /** By row, whether a security is in the index now. A step that asks no more is not repeated when only weights change. */
  readonly currentMembers: readonly boolean[] | null;
  readonly current: CurrentIndex | null;
  /** The day at whose close the review takes effect. */
  readonly date: string | undefined;
  /** Which phase of a transition this is, from 1; 0 if none is under way. */
  readonly phase: number;
  /** The methodology's values for one of the step's shared groups. */
  readonly settings: <Schema extends z.ZodObject>(group: SharedGroup<Schema>) => z.output<Schema>;
  /** Ends on the review's date, or in a backtest on its cut-off. Refuses if no prices were given. */
  history(): ReturnHistory;
  /** The bounds that earlier steps have declared, and those of them that some weights would break. */
  readonly declared: readonly DeclaredBounds[];
  breachesOf(weights: Float64Array): Breach[];
  /** False once a screen or an exclusion has barred the security. No later step may bring it back. */
  readonly allowed: readonly boolean[];
  readonly selected: readonly boolean[];
  /** Refuses if the selection has changed since the last step that set weights. */
  readonly weights: Float64Array;
  readonly isWeighted: boolean;
  /** A column that an analyst names: an imported one, or else an earlier step's. "id.name" is that step's alone. */
  input(name: string): Column;
  readonly earlier: readonly StepTrace[];
  /** The latest such column from an earlier step. Refuses, naming it, if there is none. */
  column(key: ColumnKey): Column;
  /** The detail of the latest earlier step of that type, on the same terms. */
  detail<Detail>(step: StepType<Detail>): Detail;
}

export interface StepOutcome<Detail> {
  readonly columns: Table;
  readonly detail: Detail;
  /** The names of the columns that go on into the review's result. */
  readonly outputs?: readonly string[];
  readonly tables?: readonly TitledTable[];
  readonly charts?: readonly ChartSpec[];
  readonly warnings?: readonly Warning[];
  readonly allowed?: readonly boolean[];
  readonly selected?: readonly boolean[];
  readonly weights?: Float64Array;
  /** What the step holds the weights to. The final weights are tested against these, whatever steps follow. */
  readonly declares?: DeclaredBounds;
  /** By row, the rule that took or dropped the security; null leaves the earlier reason standing. */
  readonly reasons?: readonly (string | null)[];
}

export interface Skipped {
  readonly skipped: string;
}

/** One security's row of a step's trace. */
export interface SecurityView {
  readonly row: number;
  readonly country: string;
  readonly sector: string;
  has(column: string): boolean;
  /** NaN where the value is missing. */
  number(column: string): number;
  text(column: string): string;
  flag(column: string): boolean;
}

/** A bar of the waterfall from parent weight to final weight. */
export interface WeightMove {
  readonly label: string;
  readonly change: number;
}

export interface StepExplanation {
  readonly verdict?: string;
  readonly workings?: readonly Working[];
  readonly moves?: readonly WeightMove[];
  /** The step weighted the selection afresh, so its moves start again from the parent weight. */
  readonly isFromParent?: boolean;
}

/** A move to a new target in several monthly phases. */
export interface Transition {
  /** Of the difference that remains at each phase. */
  readonly fractions: readonly number[];
  readonly basis: 'weight' | 'value';
  readonly takesQuarterly: boolean;
}

/** A step that has run, with the securities that its rows stand for. */
export interface Traced<Detail> extends Pick<StepTrace, 'columns' | 'tables'> {
  readonly detail: Detail;
  readonly securities: Table;
}

export interface StepDefinition<Schema extends z.ZodObject, Detail> {
  readonly type: string;
  /** The names of the columns that hold what it decided, which lead its grid. If absent, its first column does. */
  readonly decides?: readonly string[];
  /** Built from the builders of parameters/parameter.ts. */
  readonly parameters: Schema;
  readonly sharedGroups?: readonly SharedGroup[];
  readonly needs?: readonly Need[];
  /** The columns of its result that the next review reads back from the current weights. */
  readonly carries?: readonly ColumnKey[];
  /** Whether its parameter `bounds` takes bounds of the analyst's own. */
  readonly takesOwnBounds?: boolean;
  /** The calendar days of prices that it needs before a review. A backtest starts once there are so many. */
  lookback?(parameters: z.output<Schema>, settings: StepContext['settings']): number;
  /** What is wrong with a set of parameters that are each within range. */
  conflict?(parameters: z.output<Schema>): string | null;
  /** The transition that the step sets with these parameters, if it is a step that can set one. */
  transition?(parameters: z.output<Schema>): Transition | null;
  describe(parameters: z.output<Schema>): Description;
  run(context: StepContext, parameters: z.output<Schema>): StepOutcome<Detail> | Skipped;
  /** Puts the trace into words. It reads what run recorded and decides nothing again. */
  explain(security: SecurityView, detail: Detail, parameters: z.output<Schema>): StepExplanation;
  /** The bounds that it ended on or beyond, read from its trace. */
  bindings?(traced: Traced<Detail>): Binding[];
  /** Its bounds on groups, for the check of whether any weights can meet them. */
  problem?(traced: Traced<Detail>, parameters: z.output<Schema>): BoundedProblem;
}

/** A step as the runner sees it, which is with parameters that its schema has already accepted. */
export type StepType<Detail = unknown> = StepDefinition<z.ZodObject, Detail>;

export function defineStep<Schema extends z.ZodObject, Detail>(
  definition: StepDefinition<Schema, Detail>,
): StepType<Detail> {
  return definition;
}

/** The detail of the last step of this type that ran, if any. */
export function detailOf<Detail>(steps: readonly StepTrace[], step: StepType<Detail>): Detail | undefined {
  return steps.findLast(({ type, skipped }) => type === step.type && skipped === null)?.detail as
    Detail | undefined;
}
