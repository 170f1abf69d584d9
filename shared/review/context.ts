import { toDay, toIso } from '../core/calendar/day.ts';
import { InputError } from '../core/errors.ts';
import { listOf } from '../core/format.ts';
import { type Column, findColumn } from '../core/table.ts';
import type { ReturnHistory } from '../market/return-history.ts';
import type { Breach } from '../optimize/capping/bounds.ts';
import type { ColumnKey } from './columns.ts';
import type { CurrentIndex } from './current.ts';
import { breachesOf } from './declared-bounds.ts';
import { detailOf, type StepContext, type StepType } from './step.ts';
import type { StepTrace, Warning } from './trace.ts';

/** What is the same for every step of a review. */
export interface Givens extends Pick<
  StepContext,
  'universe' | 'kind' | 'current' | 'date' | 'phase' | 'settings'
> {
  readonly history: ReturnHistory | undefined;
}

interface Decided extends Pick<StepContext, 'allowed' | 'selected' | 'declared'> {
  readonly weights: Float64Array | null;
  readonly outputs: ReadonlyMap<string, Column>;
}

interface ColumnRead {
  readonly name: string;
  readonly column: Column;
}

/** Longer than any cut-off can lie before its review. */
const STALE_PRICE_DAYS = 100;

/** One step's view of the review. It notes what the step reads, and refuses in the step's name. */
export class Context implements StepContext {
  readonly universe: StepContext['universe'];
  readonly kind: StepContext['kind'];
  readonly date: StepContext['date'];
  readonly phase: number;
  readonly settings: StepContext['settings'];
  readonly warnings: Warning[] = [];
  hasReadCurrent = false;
  hasReadMembers = false;
  /** Whether it has read more of the earlier steps than columns by their keys. */
  hasReadDecisions = false;
  readonly columnsRead: ColumnRead[] = [];

  private readonly title: string;
  private readonly givens: Givens;
  private readonly standing: Decided;
  private readonly steps: readonly StepTrace[];

  constructor(title: string, givens: Givens, decided: Decided, earlier: readonly StepTrace[]) {
    this.title = title;
    this.givens = givens;
    this.standing = decided;
    this.steps = earlier;
    ({
      universe: this.universe,
      kind: this.kind,
      date: this.date,
      phase: this.phase,
      settings: this.settings,
    } = givens);
  }

  get allowed(): StepContext['allowed'] {
    return this.decided.allowed;
  }

  get selected(): StepContext['selected'] {
    return this.decided.selected;
  }

  get declared(): StepContext['declared'] {
    return this.decided.declared;
  }

  get earlier(): readonly StepTrace[] {
    this.hasReadDecisions = true;
    return this.steps;
  }

  get current(): CurrentIndex | null {
    this.hasReadCurrent = true;
    return this.givens.current;
  }

  get currentWeights(): Float64Array | null {
    return this.current?.weights ?? null;
  }

  get currentMembers(): readonly boolean[] | null {
    this.hasReadMembers = true;
    return this.givens.current?.members ?? null;
  }

  get isWeighted(): boolean {
    return this.decided.weights !== null;
  }

  get weights(): Float64Array {
    return (
      this.decided.weights ??
      this.refuse('weights, but no step weights the securities after they are selected')
    );
  }

  history(): ReturnHistory {
    const history =
      this.givens.history ?? this.refuse('a history of prices: give the securities and their prices');
    const end = history.days.at(-1) ?? history.start;
    if (this.date && toDay(this.date) - end > STALE_PRICE_DAYS)
      this.warn(`The prices end on ${toIso(end)}, long before the review of ${this.date}.`);
    return history;
  }

  /** Whether the step would find all that it read unchanged after these steps, on the same universe. */
  holdsAfter(steps: readonly StepTrace[]): boolean {
    return (
      !(this.hasReadDecisions || this.hasReadCurrent || this.hasReadMembers) &&
      this.columnsRead.every(({ name, column }) => tracedColumn(steps, name) === column)
    );
  }

  breachesOf(weights: Float64Array): Breach[] {
    return breachesOf(this.universe, this.declared, weights);
  }

  column({ name }: ColumnKey): Column {
    const column =
      tracedColumn(this.steps, name) ?? this.refuse(`the column ${name}, which no earlier step provides`);
    this.columnsRead.push({ name, column });
    return column;
  }

  input(name: string): Column {
    const { table } = this.universe;
    const imported = findColumn(table, name);
    if (imported) this.warnOfNamesake(name);
    const known = (): string =>
      listOf(
        table.map((each) => each.name),
        30,
      );
    return (
      imported ??
      tracedColumn(this.earlier, name) ??
      this.refuse(
        `the column "${name}", which is neither imported nor made by an earlier step. The data has ${known()}`,
      )
    );
  }

  detail<Detail>(step: StepType<Detail>): Detail {
    return (
      detailOf(this.earlier, step) ??
      this.refuse(
        `the result of the step "${step.describe(step.parameters.parse({})).title}", which does not come before it`,
      )
    );
  }

  private get decided(): Decided {
    this.hasReadDecisions = true;
    return this.standing;
  }

  /** A step's working columns are of no concern, but one that it puts in the result may be the one that was meant. */
  private warnOfNamesake(name: string): void {
    const output = this.decided.outputs.get(name);
    const step = output && this.earlier.find(({ columns }) => columns.includes(output));
    if (!step) return;
    this.warn(
      `"${name}" is both an imported column and a result of the step "${step.title}". The imported one is used; write ${step.id}.${name} for the other.`,
    );
  }

  private warn(message: string): void {
    if (this.warnings.every((each) => each.message !== message)) this.warnings.push({ message });
  }

  private refuse(need: string): never {
    throw new InputError(`The step "${this.title}" needs ${need}.`);
  }
}

/** The latest column of that name among some steps. A qualified name, such as "quality.score", picks the step. */
function tracedColumn(steps: readonly StepTrace[], name: string): Column | undefined {
  for (const { id, columns } of steps.toReversed()) {
    const unqualified = name.startsWith(`${id}.`) ? name.slice(id.length + 1) : name;
    const column = columns.find((each) => each.name === name || each.name === unqualified);
    if (column) return column;
  }
  return undefined;
}
