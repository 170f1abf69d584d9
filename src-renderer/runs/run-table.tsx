import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { headlineOf } from '../../shared/runs/calculate.ts';
import { CALCULATORS } from '../../shared/runs/kinds.ts';
import type { RunEntry } from '../../shared/runs/run.ts';
import { api } from '../api/client.ts';
import { ActionDialog, DialogButton, NameDialog } from '../parts/dialogs.tsx';
import { localTime } from '../parts/local-time.ts';
import { ShareButton } from './share-button.tsx';
import { VerifyButton } from './verify-button.tsx';

function Row({ run }: { run: RunEntry }): ReactNode {
  const { text, alarm } = headlineOf(run);
  return (
    <tr>
      <td>
        <Link href={`/runs/${run.id}`}>{run.name}</Link>
      </td>
      <td className="nowrap">{CALCULATORS[run.kind].label}</td>
      <td>
        {text} {alarm && <span className="badge alarming">{alarm}</span>}
      </td>
      <td className="nowrap">{localTime(run.createdAt)}</td>
      <td className="actions">
        <VerifyButton run={run} className="quiet" />
        <ShareButton run={run} className="quiet" />
        <DialogButton label="Rename" className="quiet" description={`Rename ${run.name}`}>
          {(close) => (
            <NameDialog
              title="Rename run"
              verb="Rename"
              initial={run.name}
              action={(name) => api.renameRun(run.id, name)}
              onClose={close}
            />
          )}
        </DialogButton>
        <DialogButton label="Delete" className="quiet" description={`Delete ${run.name}`}>
          {(close) => (
            <ActionDialog
              title="Delete run"
              verb="Delete"
              isDangerous
              action={() => api.deleteRun(run.id)}
              onClose={close}
            >
              <p>Delete “{run.name}”? Its datasets stay. This cannot be undone.</p>
            </ActionDialog>
          )}
        </DialogButton>
      </td>
    </tr>
  );
}

export function RunTable({ runs }: { runs: readonly RunEntry[] }): ReactNode {
  return (
    <table className="list">
      <thead>
        <tr>
          {['Name', 'Kind', 'Result', 'Saved'].map((heading) => (
            <th key={heading}>{heading}</th>
          ))}
          <td />
        </tr>
      </thead>
      <tbody>
        {runs.map((run) => (
          <Row key={run.id} run={run} />
        ))}
      </tbody>
    </table>
  );
}
