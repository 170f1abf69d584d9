import { Download, Ellipsis } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { ExportFormat } from '../../shared/api/runs.ts';
import type { AuditScope } from '../../shared/runs/calculator.ts';
import { auditScope, hasFactsheet } from '../../shared/runs/documents.ts';
import { api } from '../api/client.ts';
import { documents } from '../api/documents.ts';
import { useRuns } from '../api/queries.ts';
import { useJob } from '../api/use-job.ts';
import { ActionDialog } from './dialogs.tsx';
import { JobProgress } from './job-progress.tsx';
import { Menu, type MenuItem } from './menu.tsx';
import { ErrorNotice } from './notice.tsx';
import { saveFile } from './save-file.ts';

interface Props {
  readonly what: 'runs' | 'versions';
  readonly id: number;
  readonly title: string;
}

const DAY_FIELDS = {
  day: {
    label: 'Day',
    empty: 'The last day',
    help: "The workbook works out one day's level from each security's price.",
  },
  month: {
    label: 'A day of the month',
    empty: 'Every month',
    help: 'The workbook works out every level of the run, or those of one month.',
  },
} as const;

function AuditDialog({
  scope,
  onClose,
  action,
}: {
  scope: Exclude<AuditScope, 'run'>;
  onClose: () => void;
  action: (day: string) => Promise<void>;
}): ReactNode {
  const [day, setDay] = useState('');
  const { label, empty, help } = DAY_FIELDS[scope];
  return (
    <ActionDialog title="Audit workbook" verb="Export" onClose={onClose} action={() => action(day.trim())}>
      <p>{help}</p>
      <label className="field">
        {label}, as YYYY-MM-DD
        <input value={day} placeholder={empty} onChange={(event) => setDay(event.target.value)} />
      </label>
    </ActionDialog>
  );
}

export function ExportButtons({ what, id, title }: Props): ReactNode {
  const [isAsking, setAsking] = useState(false);
  const saveAudit = async (day: string, jobId?: string): Promise<void> =>
    saveFile(await documents.audit(id, day, jobId), `${title} audit ${day}`, 'xlsx');
  const job = useJob(async (file: ExportFormat | 'audit' | 'pdf' | 'html', jobId) => {
    if (file === 'audit') await saveAudit('', jobId);
    else if (file === 'pdf' || file === 'html')
      saveFile(await documents.factsheet(id, jobId, file), `${title} factsheet`, file);
    else saveFile(await api.exportFile(what, id, file, jobId), title, file);
  });
  const kind = useRuns().data?.find((run) => what === 'runs' && run.id === id)?.kind;
  if (job.isRunning) return <JobProgress job={job} />;

  const scope = kind && auditScope(kind);
  const more: MenuItem[] = [];
  if (kind && hasFactsheet(kind))
    more.push(
      {
        label: 'Factsheet as PDF',
        hint: 'Two pages, to print or send',
        onChoose: () => job.start('pdf'),
      },
      {
        label: 'Factsheet as a web page',
        hint: 'The same, as one HTML file',
        onChoose: () => job.start('html'),
      },
    );
  if (scope)
    more.push({
      label: 'Audit workbook',
      hint: 'Live formulas, to trace and change',
      onChoose: () => (scope === 'run' ? job.start('audit') : setAsking(true)),
    });
  return (
    <>
      <ErrorNotice error={job.error} />
      <button type="button" onClick={() => job.start('csv')} aria-label="Export CSV">
        <Download size={14} aria-hidden /> CSV
      </button>
      <button type="button" onClick={() => job.start('xlsx')} aria-label="Export workbook">
        <Download size={14} aria-hidden /> Workbook
      </button>
      {more.length > 0 && (
        <Menu
          label="More exports"
          className="icon-only"
          icon={<Ellipsis size={15} aria-hidden />}
          items={more}
        />
      )}
      {isAsking && scope && scope !== 'run' && (
        <AuditDialog scope={scope} onClose={() => setAsking(false)} action={saveAudit} />
      )}
    </>
  );
}
