import type { ReactNode } from 'react';
import { Link, useLocation } from 'wouter';
import { columnSpec, tableSpec } from '../../shared/schema/tables/kinds.ts';
import { useDatasets } from '../api/queries.ts';
import { Select } from '../parts/form/select.tsx';
import { Empty, Loaded } from '../parts/loaded.tsx';
import { versionLabel } from '../runs/form-start.ts';
import { MatchView } from './match-view.tsx';

interface Props {
  /** The ids of two dataset versions. */
  readonly left?: string | undefined;
  readonly right?: string | undefined;
}

const NONE = '0';

function Chosen({
  left,
  right,
  options,
}: Props & { options: readonly (readonly [string, string])[] }): ReactNode {
  const [, navigate] = useLocation();
  const known = (id: string | undefined): string => options.find(([each]) => each === id)?.[0] ?? NONE;
  const [leftId, rightId] = [known(left), known(right)];
  const choices = [[NONE, 'Choose…'] as const, ...options];
  return (
    <div className="screen-body view">
      <div className="panel padded row match-tables">
        <Select
          label="Securities of"
          value={leftId}
          options={choices}
          onChange={(id) => navigate(`/match/${id}/${rightId}`)}
        />
        <Select
          label="Looked for in"
          value={rightId}
          options={choices}
          onChange={(id) => navigate(`/match/${leftId}/${id}`)}
        />
      </div>
      {leftId !== NONE && rightId !== NONE ? (
        <MatchView key={`${leftId} ${rightId}`} leftId={Number(leftId)} rightId={Number(rightId)} />
      ) : (
        <Empty title="Choose two tables that name securities">
          <p>
            Such as a fund&apos;s holdings and a screener&apos;s export. Every run pairs their securities as
            this screen does, and follows what you decide here. <Link href="/import">Import the files</Link>{' '}
            first.
          </p>
        </Empty>
      )}
    </div>
  );
}

export function MatchScreen(props: Props): ReactNode {
  return (
    <div className="screen">
      <header className="screen-header">
        <h1>Match securities</h1>
      </header>
      <Loaded query={useDatasets()}>
        {(datasets) => (
          <Chosen
            {...props}
            options={datasets
              .filter(({ kind }) => columnSpec(kind, 'security_id'))
              .flatMap((dataset) =>
                dataset.versions.map(
                  (version) =>
                    [
                      String(version.id),
                      `${tableSpec(dataset.kind).label}: ${versionLabel(dataset, version)}`,
                    ] as const,
                ),
              )}
          />
        )}
      </Loaded>
    </div>
  );
}
