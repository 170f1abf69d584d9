import type { Column, Table, TitledTable } from '../../../shared/core/table.ts';
import type { Methodology, StepTrace } from '../../../shared/review/trace.ts';
import type { ParameterValues } from '../../../shared/schema/parameters/parameter.ts';
import { echo, type Formula, input } from '../formula.ts';

/** What the formulas of a review's step can refer to. */
export interface StepCells {
  readonly trace: StepTrace;
  readonly methodology: Methodology;
  readonly settings: ParameterValues;
  /** The parent's columns. `order` is a security's place among the sorted identifiers, the last tie-break. */
  readonly parent: Readonly<Record<'country' | 'sector' | 'cap' | 'weight' | 'order', Column>>;
  /** One of the step's columns, as the engine found it. */
  readonly own: (name: string) => Column;
  /** The column of that name on the latest sheet before this one. */
  readonly earlier: (name: string) => Column | undefined;
  /** Whether the universe has a column of that name, which then goes before any step's. */
  readonly isImported: (name: string) => boolean;
  /** Every column of the sheets before this one, in their order. */
  readonly shown: Table;
  /** One of the step's parameters by name, or any other by key. */
  readonly parameter: (name: string) => Formula;
}

export interface LiveStep {
  readonly columns: Table;
  /** Figures by variable or sector. */
  readonly tables?: readonly TitledTable[];
  /** What it leaves as values, if anything. */
  readonly note?: string;
}

/** Null where the step stands in a methodology in a way that its formulas do not cover. */
export type StepFormulas = (cells: StepCells) => LiveStep | null;

export const hasSameValues = ({ values }: Column, other: Column | undefined): boolean =>
  values.every((value, row) => value === other?.values[row]);

/** Read from the sheet that made it, or an input where no earlier sheet has these values. */
export const carried = (found: Column, source: Column | undefined): Column =>
  source && hasSameValues(found, source)
    ? { ...echo(source), name: found.name, label: found.label }
    : input(found);

/** The weights that a step starts from, whatever the step that set them called them. */
export const carriedWeights = ({ shown }: StepCells, found: Column): Column =>
  carried(
    found,
    shown.findLast((each) => each.format === 'weight' && hasSameValues(found, each)),
  );
