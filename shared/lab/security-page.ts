/** Everything that a workspace knows of one security, gathered from its datasets and runs. */
import type { Backtest } from '../backtest/result.ts';
import { formatCell } from '../core/format.ts';
import { compareText } from '../core/math/compare.ts';
import { range } from '../core/math/groups.ts';
import { type Cell, findColumn, getColumn, rowCount, type Table, tabulate, textsOf } from '../core/table.ts';
import { describeBasis } from '../market/matching/basis.ts';
import type { Decision } from '../market/matching/decision.ts';
import { distinctIdentities, type Identity } from '../market/matching/identity.ts';
import { matchedPairs, matchSecurities } from '../market/matching/match.ts';
import type { Review } from '../review/trace.ts';
import type { Report } from '../schema/report.ts';
import { tableSpec } from '../schema/tables/kinds.ts';
import type { SecuritySource } from './known-securities.ts';

/** The security's identifier in another table, with the evidence; null where the matcher accepts none. */
type Locate = (table: Table) => { readonly id: string; readonly basis: string } | null;

/** Whole tables are matched, as in a run, so that a rival for the same ticker or name is seen. */
function locator(home: readonly Identity[], row: number, decisions: readonly Decision[]): Locate {
  return (table) => {
    const matches = matchSecurities(home, distinctIdentities(table), decisions);
    const other = matchedPairs(matches).find(([own]) => own === home[row])?.[1];
    return other ? { id: other.id, basis: describeBasis(matches.findings[row]!.basis) } : null;
  };
}

const rowsOf = (table: Table, id: string): number[] => {
  const ids = getColumn(table, 'security_id').values;
  return range(rowCount(table)).filter((row) => ids[row] === id);
};

const cellAt = (table: Table, name: string, row: number): Cell =>
  findColumn(table, name)?.values[row] ?? null;

type Found = SecuritySource & { readonly id: string; readonly basis: string };

/** Dividends and events in one list, each with the rest of its row in words. */
function eventTable(found: readonly Found[]): Table {
  const SHOWN_APART = ['ex_date', 'security_id', 'kind'];
  const events = found
    .filter(({ kind }) => kind === 'dividends' || kind === 'events')
    .flatMap(({ dataset, kind, table, id }) =>
      rowsOf(table, id).map((row) => ({
        dataset,
        date: String(cellAt(table, 'ex_date', row)),
        what: `${kind === 'dividends' ? 'Dividend' : 'Event'}: ${String(cellAt(table, 'kind', row) ?? 'regular').replaceAll('_', ' ')}`,
        terms: table
          .filter(({ name, values }) => !SHOWN_APART.includes(name) && values[row] !== null)
          .map(({ label, format, values }) => `${label} ${formatCell(values[row] ?? null, format)}`)
          .join(', '),
      })),
    )
    .sort((a, b) => compareText(b.date, a.date));
  return tabulate(events, [
    ['ex_date', 'Ex-date', 'date', ({ date }) => date],
    ['kind', 'Kind', 'text', ({ what }) => what],
    ['terms', 'Terms', 'text', ({ terms }) => terms],
    ['dataset', 'Dataset', 'text', ({ dataset }) => dataset],
  ]);
}

/** Its row in each table that has one row a security, turned on its side. */
function figureTable(found: readonly Found[]): Table {
  const figures = found
    .filter(({ kind }) => tableSpec(kind).key.join() === 'security_id')
    .flatMap(({ dataset, table, id }) => {
      const [row = -1] = rowsOf(table, id);
      return table.map(({ label, format, values }) => ({
        dataset,
        label,
        text: formatCell(values[row] ?? null, format),
      }));
    })
    .filter(({ text }) => text !== '');
  return tabulate(figures, [
    ['column', 'Column', 'text', ({ label }) => label],
    ['value', 'Value', 'text', ({ text }) => text],
    ['dataset', 'Dataset', 'text', ({ dataset }) => dataset],
  ]);
}

export type SavedIndex = { readonly id: number; readonly name: string } & (
  | { readonly kind: 'review'; readonly result: Review }
  | { readonly kind: 'backtest'; readonly result: Backtest }
);

interface Appearance {
  readonly date: string | null;
  readonly id: string;
  readonly parentWeight: Cell;
  readonly weight: Cell;
  readonly reason: Cell;
}

function inReview({ securities, result, date }: Review, locate: Locate): Appearance[] {
  const id = locate(securities)?.id;
  if (id === undefined) return [];
  return rowsOf(securities, id).map((row) => ({
    id,
    date: date ?? null,
    parentWeight: cellAt(result, 'parent_weight', row),
    weight: cellAt(result, 'weight', row),
    reason: cellAt(result, 'reason', row),
  }));
}

/** A backtest keeps a reason only for each change, so a review that changed nothing has none of its own. */
function inBacktest({ reviews, log }: Backtest, locate: Locate): Appearance[] {
  const id = locate(log)?.id;
  if (id === undefined) return [];
  const [dates, reasons] = [textsOf(getColumn(log, 'date')), textsOf(getColumn(log, 'reason'))];
  const reasonOn = new Map(rowsOf(log, id).map((row) => [dates[row], reasons[row]]));
  return reviews.toReversed().map(({ effective, weights }) => {
    const weight = weights.find(([each]) => each === id)?.[1] ?? 0;
    const reason = reasonOn.get(effective) ?? (weight > 0 ? 'Stays in the index' : 'Stays out of the index');
    return { id, date: effective, parentWeight: null, weight, reason };
  });
}

function reviewTable(runs: Iterable<SavedIndex>, locate: Locate): Table {
  // One run at a time, so that their traces are not all held at once.
  const rows: (Appearance & { runId: number; run: string })[] = [];
  for (const run of runs) {
    const found = run.kind === 'review' ? inReview(run.result, locate) : inBacktest(run.result, locate);
    rows.push(...found.map((each) => ({ ...each, runId: run.id, run: run.name })));
  }
  return tabulate(rows, [
    ['run', 'Run', 'text', ({ run }) => run],
    ['date', 'Date', 'date', ({ date }) => date],
    ['parent_weight', 'Parent weight', 'weight', ({ parentWeight }) => parentWeight],
    ['weight', 'Final weight', 'weight', ({ weight }) => weight],
    ['reason', 'Reason', 'text', ({ reason }) => reason],
    ['security_id', 'Known as', 'text', ({ id }) => id],
    ['run_id', 'Run number', 'integer', ({ runId }) => runId],
  ]);
}

const IDENTIFYING = {
  security_id: 'Identifier',
  isin: 'ISIN',
  sedol: 'SEDOL',
  cusip: 'CUSIP',
  issuer_id: 'Issuer',
  country: 'Country',
  sector: 'Sector',
  currency: 'Currency',
  exchange: 'Exchange',
};

interface WorkspaceContent {
  readonly sources: readonly SecuritySource[];
  readonly runs: Iterable<SavedIndex>;
  readonly decisions: readonly Decision[];
}

export interface SecurityPage extends Report {
  /** The datasets that hold its prices, with the identifier that each gives it. */
  readonly prices: readonly Pick<Found, 'dataset' | 'versionId' | 'id'>[];
}

/** Null if the home table has no such security. */
export function securityPage(
  home: SecuritySource,
  id: string,
  { sources, runs, decisions }: WorkspaceContent,
): SecurityPage | null {
  const identities = distinctIdentities(home.table);
  const row = identities.findIndex((each) => each.id === id);
  if (row < 0) return null;
  const locate = locator(identities, row, decisions);
  const found: Found[] = [
    { ...home, id, basis: 'Chosen here' },
    ...sources.flatMap((source) => {
      const place = source.versionId === home.versionId ? null : locate(source.table);
      return place ? [{ ...source, ...place }] : [];
    }),
  ];
  const firstGiven = (name: string): Cell =>
    found.map(({ table, id: own }) => cellAt(table, name, rowsOf(table, own)[0] ?? -1)).find(Boolean) ?? null;
  const facts = Object.entries(IDENTIFYING).map(([name, label]) => [label, firstGiven(name)] as const);
  return {
    title: String(firstGiven('name') ?? id),
    facts: facts.filter(([, value]) => value !== null),
    prices: found
      .filter(({ kind }) => kind === 'prices')
      .map(({ dataset, versionId, id: own }) => ({ dataset, versionId, id: own })),
    sheets: [
      { id: 'reviews', title: 'In reviews', columns: reviewTable(runs, locate) },
      { id: 'events', title: 'Dividends and events', columns: eventTable(found) },
      { id: 'figures', title: 'Figures', columns: figureTable(found) },
      {
        id: 'datasets',
        title: 'Found in',
        columns: tabulate(found, [
          ['dataset', 'Dataset', 'text', ({ dataset }) => dataset],
          ['kind', 'Kind', 'text', ({ kind }) => tableSpec(kind).label],
          ['security_id', 'Known as', 'text', (each) => each.id],
          ['basis', 'Matched by', 'text', ({ basis }) => basis],
        ]),
      },
    ],
  };
}
