/** The likely additions and deletions at the next review: how far each security is from the cut-off that decides it. */
import { formatCell } from '../../core/format.ts';
import type { Format } from '../../core/formats.ts';
import { range } from '../../core/math/groups.ts';
import { findColumn, getColumn, numbersOf } from '../../core/table.ts';
import { targetCountStep } from '../../methodologies/frontier/target-count.ts';
import { selectStep } from '../../methodologies/general/select.ts';
import { bufferStep } from '../../methodologies/value/buffer.ts';
import { selectionStep } from '../../methodologies/value/selection.ts';
import { weightsOf } from '../../review/measure.ts';
import { detailOf } from '../../review/step.ts';
import type { Review, StepTrace } from '../../review/trace.ts';
import type { ReportSheet } from '../../schema/report.ts';
import { identityFields } from './composition.ts';
import { measureTable } from './measure-tables.ts';

/** A figure by which securities are ranked, and where it must stand for one to come in or to stay. */
interface CutOffs {
  readonly label: string;
  readonly format: Format;
  /** By row; NaN for a security that is not in the running. */
  readonly figures: Float64Array;
  readonly isLowerBetter: boolean;
  readonly toEnter: number;
  readonly toStay: number;
}

/** The numeric parameters of the last step of a type, by name; undefined if there is no such step. */
function parametersOf({ methodology }: Review, type: string): Record<string, number> | undefined {
  return methodology.steps.findLast((step) => step.type === type)?.parameters as
    Record<string, number> | undefined;
}

const traced = ({ columns }: StepTrace, name: string): Float64Array => numbersOf(getColumn(columns, name));

/** A security is within a top share if those ranked above it do not yet cover that share. */
function byCountryCoverage(step: StepTrace, review: Review): CutOffs {
  const shares = traced(step, 'country_share');
  const { coverage } = parametersOf(review, selectionStep.type)!;
  const { lower = coverage!, upper = coverage! } = parametersOf(review, bufferStep.type) ?? {};
  return {
    label: 'Coverage ranked above it',
    format: 'percent',
    figures: traced(step, 'country_coverage').map((covered, row) => covered - shares[row]!),
    isLowerBetter: true,
    toEnter: lower,
    toStay: upper,
  };
}

/** Frontier Markets 100, section 3.1.4. Which multiples decide depends on whether the index is full or short. */
function bySize(step: StepTrace, review: Review): CutOffs {
  const settings = parametersOf(review, targetCountStep.type)!;
  const counted = detailOf(review.steps, targetCountStep)?.counted ?? review.summary.constituents;
  const [toEnter, toStay] =
    counted > settings.max!
      ? [settings.priority!, settings.keep!]
      : counted < settings.min!
        ? [settings.add_when_short!, settings.keep_when_short!]
        : [1, settings.keep!];
  const eligible = findColumn(
    review.steps.flatMap(({ columns }) => columns),
    'eligible',
  )?.values;
  return {
    label: 'Multiple of the size minimum',
    format: 'multiple',
    figures: traced(step, 'size_multiple').map((multiple, row) =>
      eligible?.[row] === false ? NaN : multiple,
    ),
    isLowerBetter: false,
    toEnter,
    toStay,
  };
}

function byRank(step: StepTrace, review: Review): CutOffs {
  const {
    method,
    count,
    coverage,
    buffer = 0,
  } = review.methodology.steps.find(({ id }) => id === step.id)!.parameters!;
  const isCount = method === 'count';
  const target = Number(isCount ? count : coverage);
  return {
    label: isCount ? 'Rank' : 'Cumulative coverage',
    format: isCount ? 'number' : 'percent',
    figures: traced(step, isCount ? 'rank' : 'rank_coverage'),
    isLowerBetter: true,
    toEnter: target * (1 - Number(buffer)),
    toStay: target * (1 + Number(buffer)),
  };
}

/** By the type of step that ranks the securities. */
const READERS: Readonly<Record<string, (step: StepTrace, review: Review) => CutOffs>> = {
  [selectionStep.type]: byCountryCoverage,
  [targetCountStep.type]: bySize,
  [selectStep.type]: byRank,
};

export function cutOffsSheet(review: Review): ReportSheet {
  const heading = { id: 'cut_offs', title: 'Likely additions and deletions' };
  const step = review.steps.findLast(({ type, skipped }) => type in READERS && skipped === null);
  if (!step)
    return {
      ...heading,
      columns: [],
      notes: ['No step of this methodology selects by a cut-off in a ranking.'],
    };

  const { label, format, figures, isLowerBetter, toEnter, toStay } = READERS[step.type]!(step, review);
  const weights = weightsOf(review);
  const isIn = (row: number): boolean => weights[row]! > 0;
  const selected = getColumn(review.result, 'selected').values;
  /** A later step, such as a turnover threshold, kept this change from being made, and may well do so again. */
  const isHeldBack = (row: number): boolean => selected[row] !== isIn(row);
  const cutOff = (row: number): number => (isIn(row) ? toStay : toEnter);
  /** The two in the order that makes their difference positive while the security is on its own side. */
  const terms = (row: number): [number, number] =>
    isIn(row) === isLowerBetter ? [cutOff(row), figures[row]!] : [figures[row]!, cutOff(row)];
  const distance = (row: number): number => terms(row)[0] - terms(row)[1];
  const rows = range(weights.length)
    .filter((row) => !Number.isNaN(figures[row]))
    .sort((a, b) => Number(isHeldBack(a)) - Number(isHeldBack(b)) || distance(a) - distance(b));
  return {
    ...heading,
    notes: [
      `On this review's data, a newcomer comes in at ${formatCell(toEnter, format)} and a constituent stays up to ${formatCell(toStay, format)}. A negative distance is already past its cut-off.`,
      'Changes that a later step held back at this review are listed last.',
    ],
    ...measureTable(
      rows,
      [
        ...identityFields(review.securities, ['security_id', 'name']),
        ['change', 'Would be', 'text', (row) => (isIn(row) ? 'Deletion' : 'Addition')],
      ],
      {
        distance: {
          label: 'Distance',
          format,
          formula: `how far its ${label.toLowerCase()} is from the cut-off`,
          of: distance,
          numbers: (row) =>
            terms(row)
              .map((term) => formatCell(term, format))
              .join(' − '),
        },
      },
      [
        ['figure', label, format, (row) => figures[row]!],
        ['cut_off', 'Cut-off', format, cutOff],
        ['held_back', 'Held back', 'boolean', isHeldBack],
        ['weight', 'Index weight', 'weight', (row) => weights[row]!],
        ...identityFields(review.securities, ['country', 'sector']),
      ],
    ),
  };
}
