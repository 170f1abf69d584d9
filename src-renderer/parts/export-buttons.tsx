import { Download } from 'lucide-react';
import type { ReactNode } from 'react';
import type { ExportFormat } from '../../shared/api/runs.ts';
import { api } from '../api/client.ts';
import { useJob } from '../api/use-job.ts';
import { JobProgress } from './job-progress.tsx';
import { ErrorNotice } from './notice.tsx';
import { saveFile } from './save-file.ts';

export function ExportButtons({
  what,
  id,
  title,
}: {
  what: 'runs' | 'versions';
  id: number;
  title: string;
}): ReactNode {
  const job = useJob(
    (format: ExportFormat, jobId) => api.exportFile(what, id, format, jobId),
    (blob, format) => saveFile(blob, title, format),
  );
  if (job.isRunning) return <JobProgress job={job} />;
  return (
    <>
      <ErrorNotice error={job.error} />
      <button type="button" onClick={() => job.start('csv')} aria-label="Export CSV">
        <Download size={14} aria-hidden /> CSV
      </button>
      <button type="button" onClick={() => job.start('xlsx')} aria-label="Export workbook">
        <Download size={14} aria-hidden /> Workbook
      </button>
    </>
  );
}
