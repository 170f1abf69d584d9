import { Download } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Report } from '../../shared/schema/report.ts';
import { useJob } from '../api/use-job.ts';
import { downloadReport } from './download-report.ts';
import { ErrorNotice } from './notice.tsx';

/** Exports what was calculated in the window. */
export function WorkbookButton({ report }: { report: () => Report }): ReactNode {
  const job = useJob((_, id) => downloadReport(report(), 'xlsx', id));
  return (
    <>
      <ErrorNotice error={job.error} />
      <button type="button" disabled={job.isRunning} onClick={() => job.start()}>
        <Download size={14} aria-hidden /> Workbook
      </button>
    </>
  );
}
