/**
 * What a review returns. It is plain JSON and is stored with each saved run, so these shapes may gain
 * optional members but never lose or change one.
 */
import type { Table, TitledTable } from '../core/table.ts';
import type { Breach } from '../optimize/capping/bounds.ts';
import type { ParameterRecord } from '../schema/parameters/group.ts';
import type { ParameterValues } from '../schema/parameters/parameter.ts';

export const REVIEW_KINDS = {
  initial: 'First construction',
  'semi-annual': 'Semi-annual review',
  quarterly: 'Quarterly review',
  phase: 'Later phase of a transition',
} as const;

export type ReviewKind = keyof typeof REVIEW_KINDS;

export interface MethodologyStep {
  /** Unique in the methodology, and the first half of its parameters' keys. */
  readonly id: string;
  readonly type: string;
  /** Those left out take their defaults. */
  readonly parameters?: ParameterValues;
}

/** How a backtest carries the index from one review to the next. */
export interface Upkeep {
  /** Whether there are quarterly reviews between the semi-annual ones. */
  readonly quarterly: boolean;
  /** Whether changes of shares and inclusion factor pass through, or a weighting factor offsets them. */
  readonly shares: 'follow' | 'offset';
  /** Whether every spin-off joins, or only one that joins the parent. */
  readonly spin_offs: 'all' | 'parent';
}

export interface Methodology {
  readonly id: string;
  readonly name: string;
  /** The title of the book whose sections the steps cite. */
  readonly book: string;
  /** How every step takes a mean and a deviation. */
  readonly zscore?: ParameterValues;
  /** How the steps that need a risk model estimate it. */
  readonly risk?: ParameterValues;
  /** The review calendar that a backtest takes unless it is given another. */
  readonly schedule?: ParameterValues;
  readonly steps: readonly MethodologyStep[];
  /** If absent, as for the value index. */
  readonly upkeep?: Upkeep;
}

export interface Marker {
  readonly label: string;
  readonly value: number;
}

/** A chart of a step's own columns, which it names. */
export type ChartSpec = { readonly title: string } & (
  | { readonly type: 'distribution'; readonly before: string; readonly after: string }
  | { readonly type: 'by-sector'; readonly column: string }
  | {
      readonly type: 'weights';
      /** Only the largest issuers are shown. */
      readonly by: 'country' | 'sector' | 'issuer';
      readonly columns: readonly string[];
      readonly markers?: readonly Marker[];
    }
  | {
      readonly type: 'coverage';
      readonly score: string;
      readonly coverage: string;
      readonly selected: string;
      readonly cutOffs: readonly Marker[];
    }
  | {
      readonly type: 'plane';
      readonly x: string;
      readonly y: string;
      /** Securities without a value in this column are left out. */
      readonly colour: string;
      readonly xMarkers: readonly Marker[];
      readonly yMarkers: readonly Marker[];
      readonly isLogarithmic?: boolean;
    }
);

export interface Warning {
  readonly message: string;
  /** Present where the warning is that bounds are broken. */
  readonly breaches?: readonly Breach[];
}

export interface Description {
  readonly title: string;
  readonly section: string;
  /** The rule in a sentence or two, with this run's parameters in it. */
  readonly rule: string;
  readonly formulas: readonly string[];
}

export interface StepTrace extends Description {
  readonly id: string;
  readonly type: string;
  readonly parameters: readonly ParameterRecord[];
  /** The securities in the running before and after the step. */
  readonly countIn: number;
  readonly countOut: number;
  /** Present where the step decides which securities are selected. */
  readonly selects?: true;
  /** Why the step did not apply, or null if it did. */
  readonly skipped: string | null;
  /** One row per security of the universe. */
  readonly columns: Table;
  /** Figures by variable, sector or country. */
  readonly tables: readonly TitledTable[];
  readonly charts: readonly ChartSpec[];
  readonly warnings: readonly Warning[];
  /** The step type's own record; read it with detailOf. */
  readonly detail: unknown;
}

export interface ReviewSummary {
  readonly securities: number;
  readonly constituents: number;
  readonly additions: number;
  readonly deletions: number;
  /** One-way: half the sum of the absolute changes in weight. Null without current weights. */
  readonly turnover: number | null;
  readonly activeShare: number;
  readonly largestWeight: number;
  readonly brokenBounds: number;
}

export interface Review {
  readonly engineVersion: string;
  /** With every parameter spelled out, so that a change of default cannot change a repeat. */
  readonly methodology: Methodology;
  readonly kind: ReviewKind;
  /** The day at whose close it takes effect, where one was given. */
  readonly date?: string;
  /** Identifier, name, issuer, country, sector and currency, in the row order of every other table by security. */
  readonly securities: Table;
  /** The other imported columns, after the fundamentals and any overtyping. The earliest saved runs lack it. */
  readonly imported?: Table;
  readonly steps: readonly StepTrace[];
  /**
   * The weights after each step that changed them, under the step's id. A selection that is not yet weighted stands by
   * float cap. The earliest saved runs lack it.
   */
  readonly stages?: Table;
  /** One row per security: the main figure of each step, the final weight and the reason. */
  readonly result: Table;
  /** Additions and deletions, those that left the parent included. */
  readonly changes: Table;
  readonly byCountry: Table;
  readonly bySector: Table;
  readonly summary: ReviewSummary;
  /** The bounds of any step that the final weights break. The earliest saved runs lack it; read it with finalBreaches. */
  readonly breaches?: readonly Breach[];
  /** Those of the inputs, then those of the steps, then that of the final weights. */
  readonly warnings: readonly Warning[];
}
