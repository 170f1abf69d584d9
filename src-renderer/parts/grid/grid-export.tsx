import { Download } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { ExportFormat } from '../../../shared/api/runs.ts';
import type { Table } from '../../../shared/core/table.ts';
import { tableReport } from '../../../shared/schema/report.ts';
import { Dialog } from '../dialogs.tsx';
import { downloadReport } from '../download-report.ts';
import { Menu } from '../menu.tsx';
import { ErrorNotice } from '../notice.tsx';

export function GridExport({ title, shown }: { title: string; shown: () => Table }): ReactNode {
  const [isBusy, setBusy] = useState(false);
  const [error, setError] = useState<Error | null>(null);
  const save = (format: ExportFormat): void => {
    setBusy(true);
    void downloadReport(tableReport(title, shown()), format)
      .catch((thrown: unknown) => setError(thrown as Error))
      .finally(() => setBusy(false));
  };
  return (
    <>
      <Menu
        label="Save the rows on show"
        className="quiet"
        icon={<Download size={15} aria-hidden />}
        disabled={isBusy}
        items={[
          { label: 'As a CSV file', onChoose: () => save('csv') },
          { label: 'As an Excel file', onChoose: () => save('xlsx') },
        ]}
      />
      {error && (
        <Dialog title="The rows were not saved" onClose={() => setError(null)}>
          <form method="dialog" className="stack">
            <ErrorNotice error={error} />
            <div className="row end">
              <button>Close</button>
            </div>
          </form>
        </Dialog>
      )}
    </>
  );
}
