import type { Methodology, StepTrace } from '../../../shared/review/trace.ts';
import type { Column, Table, TitledTable } from '../../../shared/tables/table.ts';
import type { Formula } from '../formula.ts';

/** What the formulas of a review's step can refer to. */
export interface StepCells {
  readonly trace: StepTrace;
  readonly methodology: Methodology;
  /** The parent's columns. `order` is a security's place among the sorted identifiers, the last tie-break. */
  readonly parent: Readonly<Record<'country' | 'sector' | 'cap' | 'weight' | 'order', Column>>;
  /** One of the step's columns, as the engine found it. */
  readonly own: (name: string) => Column;
  /** The column of that name on the latest sheet before this one. */
  readonly earlier: (name: string) => Column | undefined;
  /** One of the step's parameters by name, or any other by key. */
  readonly parameter: (name: string) => Formula;
}

export interface LiveStep {
  readonly columns: Table;
  /** Figures by variable or sector. */
  readonly tables?: readonly TitledTable[];
}

/** Null where the step stands in a methodology in a way that its formulas do not cover. */
export type StepFormulas = (cells: StepCells) => LiveStep | null;

export const hasSameValues = ({ values }: Column, other: Column | undefined): boolean =>
  values.every((value, row) => value === other?.values[row]);
