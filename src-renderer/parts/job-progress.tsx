import type { ReactNode } from 'react';
import type { JobStatus } from '../api/use-job.ts';

export function JobProgress({ job }: { job: JobStatus }): ReactNode {
  if (!job.isRunning) return null;
  const label = job.progress?.label ?? 'Working';
  return (
    <span className="job">
      <progress aria-label={label} value={job.progress?.fraction} />
      <span className="muted">{label}…</span>
      <button type="button" onClick={job.cancel}>
        Cancel
      </button>
    </span>
  );
}
