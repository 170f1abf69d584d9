/** Matches as a table, as shares of the names and the weight, and in words. */
import { count, decimal, listOf, percent, securities } from '../../core/format.ts';
import { sum } from '../../core/math/sum.ts';
import { type Table, tabulate } from '../../core/table.ts';
import { type Basis, describeBasis, type Status, statusOf } from './basis.ts';
import type { Identity } from './identity.ts';
import type { Matches } from './match.ts';

/** One security of the left table, and what was found for it. */
export interface MatchLine {
  readonly own: Identity;
  readonly other: Identity | undefined;
  readonly basis: Basis | undefined;
  readonly status: Status;
  /** Its share of the left table; null if that has no sizes. */
  readonly weight: number | null;
}

/** How much of the left table was found in the right one. */
export interface Coverage {
  readonly securities: number;
  readonly matched: number;
  readonly doubtful: number;
  /** Null if the left table has no sizes. */
  readonly weight: number | null;
}

/** Below this share of the weight, a result rests on too little to pass without a banner. */
export const LOW_COVERAGE = 0.8;

export const shareFound = ({ weight, matched, securities: all }: Coverage): number => weight ?? matched / all;

export function matchLines({ left, right, findings }: Matches): MatchLine[] {
  const total = sum(left.map(({ size }) => size));
  return left.map((own, row) => {
    const finding = findings[row];
    return {
      own,
      other: finding && right[finding.right],
      basis: finding?.basis,
      status: finding ? statusOf(finding.basis) : 'missing',
      weight: total > 0 ? own.size / total : null,
    };
  });
}

export function coverageOf(lines: readonly MatchLine[]): Coverage {
  const matched = lines.filter(({ status }) => status === 'matched');
  return {
    securities: lines.length,
    matched: matched.length,
    doubtful: lines.filter(({ status }) => status === 'doubtful').length,
    weight: lines.some(({ weight }) => weight !== null)
      ? sum(matched.map(({ weight }) => weight ?? 0))
      : null,
  };
}

export const largestFirst = (lines: readonly MatchLine[]): MatchLine[] =>
  lines.toSorted((a, b) => b.own.size - a.own.size);

export function matchTable(lines: readonly MatchLine[]): Table {
  const otherId = (line: MatchLine, isMatched: boolean): string | null =>
    (line.status === 'matched') === isMatched ? (line.other?.id ?? null) : null;
  return tabulate(lines, [
    ['security_id', 'Security', 'text', ({ own }) => own.id],
    ['matched_id', 'Matched with', 'text', (line) => otherId(line, true)],
    ['basis', 'Basis', 'text', ({ basis }) => (basis ? describeBasis(basis) : null)],
    ['status', 'Status', 'text', ({ status }) => status],
    ['candidate_id', 'Candidate, not used', 'text', (line) => otherId(line, false)],
    ['name', 'Name', 'text', ({ own }) => own.label || null],
    ['other_name', 'Name in the other table', 'text', ({ other }) => other?.label || null],
    ['weight', 'Weight', 'weight', ({ weight }) => weight],
  ]);
}

export function describeCoverage({ matched, securities: all, weight }: Coverage): string {
  const share = weight === null ? '' : `, with ${percent(weight, 1)} of the weight`;
  return `${decimal(matched, 0)} of ${securities(all)}${share}`;
}

const MOST_NAMED = 10;

function describePair({ own, other }: MatchLine): string {
  const named = ({ id, label }: Identity): string => (label ? `${id} (${label})` : id);
  return `${named(own)} / ${other!.id === own.id && other!.label ? other!.label : named(other!)}`;
}

/** One line for each kind of pair that the analyst should look at. */
export function matchWarnings(lines: readonly MatchLine[]): string[] {
  const warn = (isOfKind: (line: MatchLine) => boolean, what: (n: number) => string): string[] => {
    const found = largestFirst(lines.filter(isOfKind));
    return found.length > 0 ? [`${what(found.length)}: ${listOf(found.map(describePair), MOST_NAMED)}.`] : [];
  };
  return [
    ...warn(
      ({ basis }) => basis === 'other_company',
      (n) =>
        `${count(n, 'equal ticker belongs', 'equal tickers belong')} to another company, and went unused`,
    ),
    ...warn(
      ({ status }) => status === 'doubtful',
      (n) =>
        `${count(n, 'doubtful pair is', 'doubtful pairs are')} not used until accepted on the Match screen or in a crosswalk file`,
    ),
    ...warn(
      ({ basis }) => basis === 'identifier_renamed' || basis === 'ticker_sector',
      (n) => `${count(n, 'pair was', 'pairs were')} taken for one company under two names`,
    ),
  ];
}
