import './match.css';
import { type ReactNode, useMemo, useState } from 'react';
import { toDelimited } from '../../shared/core/delimited.ts';
import { decimal, percent } from '../../shared/core/format.ts';
import { type Table, tabulate } from '../../shared/core/table.ts';
import { describeBasis, type Status } from '../../shared/market/matching/basis.ts';
import type { Identity } from '../../shared/market/matching/identity.ts';
import { suggestIssuers } from '../../shared/market/matching/issuers.ts';
import type { Matches } from '../../shared/market/matching/match.ts';
import {
  type Coverage,
  coverageOf,
  largestFirst,
  LOW_COVERAGE,
  type MatchLine,
  matchLines,
  matchTable,
} from '../../shared/market/matching/report.ts';
import { type Figure, Figures } from '../parts/figures.tsx';
import { DataGrid } from '../parts/grid/data-grid.tsx';
import { Loading } from '../parts/loaded.tsx';
import { ErrorNotice } from '../parts/notice.tsx';
import { Panes } from '../parts/panes/panes.tsx';
import { saveFile } from '../parts/save-file.ts';
import { Tabs } from '../parts/tabs.tsx';
import { useMatches } from './api.ts';
import { PairPanel } from './pair-panel.tsx';

const STATUSES: readonly (readonly [Status, string])[] = [
  ['doubtful', 'Doubtful'],
  ['missing', 'Missing'],
  ['matched', 'Matched'],
];

type View = Status | 'issuers';

function figuresOf({ securities, matched, weight }: Coverage): Figure[] {
  const names = {
    label: 'Names found',
    value: percent(matched / Math.max(1, securities), 1),
    note: `${decimal(matched, 0)} of ${decimal(securities, 0)}`,
  };
  if (weight === null) return [names];
  return [names, { label: 'Weight found', value: percent(weight, 1), isAlarming: weight < LOW_COVERAGE }];
}

const linesTable = (lines: readonly MatchLine[]): Table =>
  tabulate(lines, [
    ['security_id', 'Security', 'text', ({ own }) => own.id],
    ['name', 'Name', 'text', ({ own }) => own.label || null],
    ['weight', 'Weight', 'weight', ({ weight }) => weight],
    ['other_id', 'Other security', 'text', ({ other }) => other?.id ?? null],
    ['other_name', 'Its name', 'text', ({ other }) => other?.label || null],
    ['basis', 'Basis', 'text', ({ basis }) => (basis ? describeBasis(basis) : 'Nothing like it')],
  ]);

const issuersTable = (groups: readonly (readonly Identity[])[]): Table =>
  tabulate(
    groups.flatMap((group) => group.map((each) => ({ ...each, issuer: group[0]!.id }))),
    [
      ['security_id', 'Security', 'text', ({ id }) => id],
      ['name', 'Name', 'text', ({ label }) => label],
      ['issuer_id', 'Suggested issuer', 'text', ({ issuer }) => issuer],
    ],
  );

function Lists({ matches }: { matches: Matches }): ReactNode {
  const lines = useMemo(() => largestFirst(matchLines(matches)), [matches]);
  const issuers = useMemo(() => suggestIssuers(matches.left), [matches.left]);
  const withStatus = (status: View): MatchLine[] => lines.filter((line) => line.status === status);
  const [view, setView] = useState<View>(
    STATUSES.find(([each]) => withStatus(each).length > 0)?.[0] ?? 'matched',
  );
  const [pickedId, setPickedId] = useState<string>();
  const shown = useMemo(() => lines.filter(({ status }) => status === view), [lines, view]);
  const table = useMemo(
    () => (view === 'issuers' ? issuersTable(issuers) : linesTable(shown)),
    [view, issuers, shown],
  );
  // Once a security is settled it leaves this list, and the largest that is left comes up.
  const pickedRow = Math.max(
    0,
    shown.findIndex(({ own }) => own.id === pickedId),
  );
  const picked = shown[pickedRow];

  const tabs = [
    ...STATUSES.map(([id, label]) => ({ id, label: `${label} (${decimal(withStatus(id).length, 0)})` })),
    { id: 'issuers' as const, label: `Suggested issuers (${decimal(issuers.length, 0)})` },
  ];
  return (
    <>
      <div className="panel padded row match-summary">
        <Figures figures={figuresOf(coverageOf(lines))} />
        <p className="muted">
          {view === 'issuers'
            ? 'These are suggestions, from codes and names. A run uses them only if you choose so in its form.'
            : 'Only matched pairs are used. The workspace remembers what you decide, for these and later files.'}
        </p>
        <button
          type="button"
          className="push"
          onClick={() => saveFile(toDelimited(matchTable(lines)), 'crosswalk', 'csv')}
        >
          Save as a crosswalk file
        </button>
      </div>
      <Panes id="match" second="320px">
        <DataGrid
          label="Securities"
          table={table}
          pickedRow={picked && pickedRow}
          onPickRow={(row) => setPickedId(shown[row]?.own.id)}
          heading={<Tabs label="Lists" tabs={tabs} current={view} onChange={setView} />}
        />
        {picked && <PairPanel key={picked.own.id} line={picked} others={matches.right} />}
      </Panes>
    </>
  );
}

/** How the securities of one dataset version are found in another, and the analyst's say in it. */
export function MatchView({ leftId, rightId }: { leftId: number; rightId: number }): ReactNode {
  const { matches, error } = useMatches(leftId, rightId);
  if (matches) return <Lists matches={matches} />;
  return error ? <ErrorNotice error={error} /> : <Loading />;
}
