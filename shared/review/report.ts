import { decimal } from '../core/format.ts';
import { range } from '../core/math/groups.ts';
import { getColumn, numbersOf, pickRows, type Table } from '../core/table.ts';
import {
  inputsSheet,
  parametersSheet,
  type Report,
  type ReportSheet,
  warningsSheet,
} from '../schema/report.ts';
import type { RunInput } from '../schema/run-input.ts';
import { type Review, REVIEW_KINDS, type StepTrace } from './trace.ts';

/** Columns by security, with enough before them to say which security each row is. */
export function withIdentity({ securities }: Review, columns: Table): Table {
  const isShown = ({ name, values }: Table[number]): boolean =>
    name === 'name' ? values.some(Boolean) : ['security_id', 'country', 'sector'].includes(name);
  return [...securities.filter(isShown), ...columns];
}

/** The rows of the securities that have a weight, largest first. */
export function constituentRows(review: Review): number[] {
  const weights = numbersOf(getColumn(review.result, 'weight'));
  return range(weights.length)
    .filter((row) => weights[row]! > 0)
    .sort((a, b) => weights[b]! - weights[a]!);
}

export function constituentTable(review: Review): Table {
  const first = ['weight', 'parent_weight'].map((name) => getColumn(review.result, name));
  const rest = review.result.filter((column) => !first.includes(column));
  return pickRows(withIdentity(review, [...first, ...rest]), constituentRows(review));
}

function stepSheets(review: Review, step: StepTrace, position: number): ReportSheet[] {
  const counts = `${decimal(step.countIn, 0)} securities in, ${decimal(step.countOut, 0)} out.`;
  const notes = [
    step.section ? `Section ${step.section}. ${step.rule}` : step.rule,
    ...step.formulas,
    step.skipped ? `Not applied. ${step.skipped}` : counts,
  ];
  return [
    {
      id: step.id,
      title: `${position} ${step.title}`,
      notes,
      columns: step.skipped ? [] : withIdentity(review, step.columns),
    },
    ...step.tables.map(({ title, columns }) => ({
      id: `${step.id}.${title.toLowerCase().replaceAll(' ', '_')}`,
      title: `${position} ${title}`,
      notes: [`From step ${position}, ${step.title}.`],
      columns,
    })),
  ];
}

export function reviewReport(title: string, review: Review, inputs: readonly RunInput[], note = ''): Report {
  const { summary, methodology, securities } = review;
  // The identifier and the contract's columns lead; the descriptive ones follow.
  const result = [...securities.slice(0, 1), ...review.result, ...securities.slice(1)];
  return {
    title,
    facts: [
      ['Methodology', methodology.name],
      ['Book', methodology.book || 'None'],
      ...(note ? [['Note', note] as const] : []),
      ['Kind of review', REVIEW_KINDS[review.kind]],
      ...(review.date ? [['Takes effect at the close of', review.date, 'date'] as const] : []),
      ['Securities in the parent', summary.securities, 'integer'],
      ['Constituents', summary.constituents, 'integer'],
      ['Additions', summary.additions, 'integer'],
      ['Deletions', summary.deletions, 'integer'],
      ['One-way turnover', summary.turnover ?? 'No current weights', 'percent'],
      ['Active share', summary.activeShare, 'percent'],
      ['Largest weight', summary.largestWeight, 'percent'],
      ['Bounds left broken', summary.brokenBounds, 'integer'],
      ['Warnings', review.warnings.length, 'integer'],
      ['Engine version', review.engineVersion],
    ],
    sheets: [
      { id: 'result', title: 'Result', columns: result },
      warningsSheet(review.warnings.map(({ message }) => message)),
      { id: 'constituents', title: 'Constituents', columns: constituentTable(review) },
      { id: 'changes', title: 'Additions and deletions', columns: review.changes },
      { id: 'countries', title: 'Active weights by country', columns: review.byCountry },
      { id: 'sectors', title: 'Active weights by sector', columns: review.bySector },
      parametersSheet(review.steps.flatMap(({ parameters }) => parameters)),
      inputsSheet(inputs),
      ...review.steps.flatMap((step, i) => stepSheets(review, step, i + 1)),
    ],
  };
}

/** A report about a review, such as a sweep, with the sheets that say how that review was made. */
export function withRecords(
  report: Report,
  { methodology, steps, warnings }: Review,
  inputs: readonly RunInput[],
): Report {
  return {
    ...report,
    facts: [['Methodology', methodology.name], ...report.facts],
    sheets: [
      ...report.sheets,
      warningsSheet(warnings.map(({ message }) => message)),
      parametersSheet(steps.flatMap(({ parameters }) => parameters)),
      inputsSheet(inputs),
    ],
  };
}
