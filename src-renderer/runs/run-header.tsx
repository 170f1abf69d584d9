import { TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link, useLocation } from 'wouter';
import { count } from '../../shared/core/format.ts';
import { warningsOf } from '../../shared/runs/calculate.ts';
import { CALCULATORS } from '../../shared/runs/kinds.ts';
import type { Run } from '../../shared/runs/run.ts';
import { useRuns } from '../api/queries.ts';
import { MatchBanner } from '../match/match-banner.tsx';
import { Dialog, DialogButton } from '../parts/dialogs.tsx';
import { ExportButtons } from '../parts/export-buttons.tsx';
import { Notice } from '../parts/notice.tsx';
import { type Tab, Tabs } from '../parts/tabs.tsx';
import { KeepLevelsButton } from './keep-levels-button.tsx';
import { NewerData } from './newer-data.tsx';
import { ShareButton } from './share-button.tsx';
import { VerifyButton } from './verify-button.tsx';

function About({ run, onClose }: { run: Run; onClose: () => void }): ReactNode {
  const { roles } = CALCULATORS[run.kind];
  return (
    <Dialog title="Warnings and data" onClose={onClose}>
      <div className="stack wide">
        {warningsOf(run).map((message, i) => (
          <Notice key={i} tone="warning">
            {message}
          </Notice>
        ))}
        <table className="list">
          <thead>
            <tr>
              {['Input', 'Dataset', 'Version', 'As of', 'Hash'].map((heading) => (
                <th key={heading}>{heading}</th>
              ))}
            </tr>
          </thead>
          <tbody>
            {run.inputs.map(({ role, name, versionId, versionNumber, asOf, hash }, i) => (
              <tr key={i}>
                <td>{roles.find((each) => each.name === role)?.label ?? role}</td>
                <td>
                  {versionId === null ? `${name} (deleted)` : <Link href={`/data/${versionId}`}>{name}</Link>}
                </td>
                <td>{versionNumber}</td>
                <td className="nowrap">{asOf}</td>
                <td title={hash}>{hash.slice(0, 12)}</td>
              </tr>
            ))}
          </tbody>
        </table>
        <div className="row">
          <span className="muted">Calculated by engine version {run.engineVersion}.</span>
          <span className="push" />
          <VerifyButton run={run} />
          <ShareButton run={run} />
          <button type="button" onClick={onClose}>
            Close
          </button>
        </div>
      </div>
    </Dialog>
  );
}

interface Props<View extends string> {
  readonly run: Run;
  readonly views: readonly Tab<View>[];
  readonly view: View;
  readonly children?: ReactNode;
}

/** The top of every run's screen: its name, its views, its warnings and its exports. */
export function RunHeader<View extends string>({ run, views, view, children }: Props<View>): ReactNode {
  const [, navigate] = useLocation();
  // The name can change, and the datasets can go, after the run was fetched.
  const { name, inputs } = useRuns().data?.find(({ id }) => id === run.id) ?? run;
  const warnings = warningsOf(run).length;
  const label = (
    <>
      {warnings > 0 && <TriangleAlert size={14} aria-hidden />} {count(warnings, 'warning')}
    </>
  );
  return (
    <>
      <header className="screen-header">
        <h1 title={name}>{name}</h1>
        <Tabs
          label="Views"
          tabs={views}
          current={view}
          onChange={(id) => navigate(`/runs/${run.id}/${id}`)}
        />
        <span className="push" />
        {children}
        <DialogButton label={label} className={warnings > 0 ? 'warns' : undefined}>
          {(close) => <About run={{ ...run, name, inputs }} onClose={close} />}
        </DialogButton>
        <KeepLevelsButton run={run} />
        <Link className="button" href={`/new/${run.kind}/run/${run.id}`}>
          Change and rerun
        </Link>
        <ExportButtons what="runs" id={run.id} title={name} />
      </header>
      <MatchBanner run={{ ...run, name, inputs }} />
      <NewerData run={run} isBanner />
    </>
  );
}
