/** Our result against a published one. */
import { weightDistance } from '../analytics/weights.ts';
import { InputError } from '../core/errors.ts';
import { listOf } from '../core/format.ts';
import { compareText } from '../core/math/compare.ts';
import { range } from '../core/math/groups.ts';
import { sum } from '../core/math/sum.ts';
import {
  type Column,
  type Field,
  findColumn,
  getColumn,
  numbersOf,
  type Table,
  tabulate,
  textsOf,
} from '../core/table.ts';
import { type Basis, describeBasis } from '../market/matching/basis.ts';
import type { Ruling } from '../market/matching/decision.ts';
import { identitiesOf } from '../market/matching/identity.ts';
import { matchSecurities } from '../market/matching/match.ts';
import { matchLines } from '../market/matching/report.ts';
import type { Review } from '../review/trace.ts';
import type { Report } from '../schema/report.ts';
import { type Holding, holdingsOf } from './holdings.ts';

interface Line {
  readonly ours: Holding | undefined;
  readonly id: string;
  readonly name: string | null;
  readonly published: number;
  readonly matchedBy: string | null;
  /** Why a security of ours that resembles it was not matched. */
  readonly doubt?: string | null;
}

/** Scripts know "Identifier" and "Name", so these two stand for every basis that they cover. */
const matchedBy = (isEqual: boolean, basis: Basis): string =>
  describeBasis(isEqual ? 'identifier' : basis === 'name_place' ? 'name' : basis);

function linesOf(review: Review, table: Table, rulings: readonly Ruling[]): Line[] {
  const sizes = numbersOf(findColumn(table, 'weight') ?? getColumn(table, 'float_cap'));
  const rows = range(sizes.length).filter((row) => sizes[row]! > 0);
  const total = sum(rows.map((row) => sizes[row]!));
  const ours = holdingsOf(review);
  const matches = matchSecurities(identitiesOf(table, rows), identitiesOf(review.securities), rulings);

  const lines = matchLines(matches).map(({ own, other, basis, status }, i): Line => {
    const isMatched = status === 'matched';
    return {
      ours: isMatched ? ours.get(other!.id) : undefined,
      id: own.id,
      name: own.label || null,
      published: sizes[rows[i]!]! / total,
      matchedBy: isMatched ? matchedBy(own.id === other!.id, basis!) : null,
      doubt: other && !isMatched ? `Not taken for ${other.id}. ${describeBasis(basis!)}` : null,
    };
  });
  const matched = new Set(lines.map((line) => line.ours));
  if (lines.every((line) => !line.ours)) {
    throw new InputError(
      `No published security is in the run's universe. They look like ${listOf(lines.slice(0, 3).map(({ id }) => id))}, and the run's like ${listOf([...ours.keys()].slice(0, 3))}.`,
    );
  }
  const extra = [...ours.values()].filter((each) => each.weight > 0 && !matched.has(each));
  return [
    ...lines,
    ...extra.map((each) => ({ ours: each, id: each.id, name: each.name, published: 0, matchedBy: null })),
  ];
}

const differenceOf = ({ ours, published }: Line): number => (ours?.weight ?? 0) - published;
const statusOf = ({ ours, published }: Line): string =>
  published === 0 ? 'Extra' : ours?.weight ? 'Matched' : 'Missing';

const FIELDS: readonly Field<Line>[] = [
  ['security_id', 'Security', 'text', ({ ours, id }) => ours?.id ?? id],
  ['name', 'Name', 'text', ({ ours, name }) => ours?.name ?? name],
  ['status', 'Status', 'text', statusOf],
  ['weight', 'Ours', 'weight', ({ ours }) => ours?.weight ?? 0],
  ['published', 'Published', 'weight', ({ published }) => published],
  ['difference', 'Difference', 'weight', differenceOf],
  ['reason', 'Our reason', 'text', ({ ours, doubt }) => ours?.reason ?? doubt ?? 'Not in our universe'],
  ['matched_by', 'Matched by', 'text', ({ matchedBy }) => matchedBy],
  ['published_id', 'Published as', 'text', ({ id, published }) => (published > 0 ? id : null)],
];

/** The published table has `weight` or `float_cap`, which is rescaled to 100%. */
export function reconcileWeights(review: Review, published: Table, rulings: readonly Ruling[] = []): Report {
  const lines = linesOf(review, published, rulings).sort(
    (a, b) => Math.abs(differenceOf(b)) - Math.abs(differenceOf(a)),
  );
  const only = (status: string): Line[] => lines.filter((line) => statusOf(line) === status);
  return {
    title: 'Reconciliation',
    facts: [
      ['Matched', only('Matched').length, 'integer'],
      ['Missing from ours', only('Missing').length, 'integer'],
      ['Extra in ours', only('Extra').length, 'integer'],
      [
        'Weight in common',
        1 -
          weightDistance(
            lines.map(({ ours }) => ours?.weight ?? 0),
            lines.map((line) => line.published),
          ),
        'percent',
      ],
      ['Largest difference', differenceOf(lines[0]!), 'weight'],
    ],
    sheets: [
      { id: 'result', title: 'Largest differences', columns: tabulate(lines, FIELDS) },
      ...['Matched', 'Missing', 'Extra'].map((status) => ({
        id: status.toLowerCase(),
        title: status,
        columns: tabulate(only(status), FIELDS),
      })),
    ],
  };
}

const seriesOf = (dates: Column, levels: Column): Map<string, number> =>
  new Map(
    textsOf(dates).flatMap((date, row) =>
      levels.values[row] === null ? [] : [[date, Number(levels.values[row])] as const],
    ),
  );

/** Each is a date column and a level column. Ours is rebased to the published level on their first common date. */
export function reconcileLevels(own: readonly [Column, Column], other: readonly [Column, Column]): Report {
  const [ours, theirs] = [seriesOf(...own), seriesOf(...other)];
  const dates = [...ours.keys()].filter((date) => theirs.has(date)).sort(compareText);
  const [first, last] = [dates[0], dates.at(-1)];
  if (dates.length < 2) throw new InputError('The two series have fewer than two dates in common.');
  const days = dates.map((date, i) => {
    const before = dates[Math.max(0, i - 1)]!;
    const level = (ours.get(date)! / ours.get(first!)!) * theirs.get(first!)!;
    return {
      date,
      level,
      published: theirs.get(date)!,
      gap: ours.get(date)! / ours.get(before)! - theirs.get(date)! / theirs.get(before)!,
    };
  });
  const fields: readonly Field<(typeof days)[number]>[] = [
    ['date', 'Date', 'date', ({ date }) => date],
    ['level', 'Ours, rebased', 'level', ({ level }) => level],
    ['published', 'Published', 'level', ({ published }) => published],
    ['level_gap', 'Level gap, bp', 'multiple', ({ level, published }) => 1e4 * (level / published - 1)],
    ['return_gap', 'Return gap, bp', 'multiple', ({ gap }) => 1e4 * gap],
  ];
  const lone = (these: Map<string, number>, those: Map<string, number>): string[] =>
    [...these.keys()].filter((date) => !those.has(date) && date > first! && date < last!);
  const [missing, extra] = [lone(theirs, ours), lone(ours, theirs)];
  const largest = days.toSorted((a, b) => Math.abs(b.gap) - Math.abs(a.gap));
  const dateTable = (list: readonly string[]): Table => tabulate(list, [['date', 'Date', 'date', String]]);
  return {
    title: 'Reconciliation',
    facts: [
      ['Dates matched', dates.length, 'integer'],
      ['Missing from ours', missing.length, 'integer'],
      ['Extra in ours', extra.length, 'integer'],
      ['Level gap at the end, bp', 1e4 * (days.at(-1)!.level / days.at(-1)!.published - 1), 'multiple'],
      ['Largest return gap, bp', 1e4 * largest[0]!.gap, 'multiple'],
    ],
    sheets: [
      { id: 'result', title: 'Largest differences', columns: tabulate(largest, fields) },
      { id: 'days', title: 'By day', columns: tabulate(days, fields) },
      { id: 'missing', title: 'Missing', columns: dateTable(missing) },
      { id: 'extra', title: 'Extra', columns: dateTable(extra) },
    ],
  };
}
