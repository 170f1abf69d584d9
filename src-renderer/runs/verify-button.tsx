import { type ReactNode, useState } from 'react';
import type { Verification } from '../../shared/api/workspace.ts';
import { count, decimal } from '../../shared/core/format.ts';
import type { RunEntry } from '../../shared/runs/run.ts';
import { useJob } from '../api/use-job.ts';
import { Dialog } from '../parts/dialogs.tsx';
import { JobProgress } from '../parts/job-progress.tsx';
import { ErrorNotice, Notice } from '../parts/notice.tsx';
import { workspaceApi } from '../workspace/api.ts';

const MOST_SHOWN = 8;

function Verdict({
  inputs,
  valuesCompared,
  differenceCount,
  differences,
  savedEngine,
  engine,
}: Verification): ReactNode {
  const values = count(valuesCompared, 'value');
  return (
    <>
      {differenceCount === 0 ? (
        <Notice tone="good">The repeat gave all {values} again, to the last digit.</Notice>
      ) : (
        <>
          <Notice tone="warning">
            The repeat differs in {decimal(differenceCount, 0)} of {values}. The saved run is unchanged.
          </Notice>
          <table className="list">
            <thead>
              <tr>
                {['Where', 'Saved', 'Repeated'].map((heading) => (
                  <th key={heading}>{heading}</th>
                ))}
              </tr>
            </thead>
            <tbody>
              {differences.slice(0, MOST_SHOWN).map(({ place, saved, repeated }) => (
                <tr key={place}>
                  <td>{place}</td>
                  <td>{saved}</td>
                  <td>{repeated}</td>
                </tr>
              ))}
            </tbody>
          </table>
        </>
      )}
      <p className="muted">
        {count(inputs, 'input')} matched the recorded {inputs === 1 ? 'hash' : 'hashes'}. Engine {savedEngine}{' '}
        saved the run, and engine {engine} repeated it.
      </p>
    </>
  );
}

export function VerifyButton({ run, className }: { run: RunEntry; className?: string }): ReactNode {
  const [verification, setVerification] = useState<Verification>();
  const job = useJob((id: number, jobId) => workspaceApi.verify(id, jobId), setVerification);
  const close = (): void => {
    job.cancel();
    setVerification(undefined);
  };
  return (
    <>
      <button
        type="button"
        className={className}
        aria-label={`Verify ${run.name}`}
        onClick={() => job.start(run.id)}
      >
        Verify
      </button>
      {(job.isRunning || (job.error ?? verification)) && (
        <Dialog title={`Verify “${run.name}”`} onClose={close}>
          <div className="stack">
            <JobProgress job={job} />
            <ErrorNotice error={job.error} />
            {verification && <Verdict {...verification} />}
            <div className="row end">
              <button type="button" onClick={close}>
                Close
              </button>
            </div>
          </div>
        </Dialog>
      )}
    </>
  );
}
