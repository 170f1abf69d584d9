import { type ReactNode, useMemo, useState } from 'react';
import { levelsOf } from '../../shared/runs/calculate.ts';
import type { Run } from '../../shared/runs/run.ts';
import { api } from '../api/client.ts';
import { DialogButton, NameDialog } from '../parts/dialogs.tsx';
import { Select } from '../parts/form/select.tsx';

/** Stores one of a run's level series, for a conversion, a fixing or a hedge to take. */
export function KeepLevelsButton({ run }: { run: Run }): ReactNode {
  const options = useMemo(
    () =>
      levelsOf(run)
        .slice(1)
        .map(({ name, label }) => [name, label] as const),
    [run],
  );
  const [series, setSeries] = useState(options[0]?.[0]);
  if (series === undefined) return null;
  return (
    <DialogButton label="Keep levels">
      {(close) => (
        <NameDialog
          title="Keep levels as a dataset"
          verb="Keep"
          initial={run.name}
          action={(name) => api.keepLevels(run.id, name, series)}
          onClose={close}
        >
          {options.length > 1 && (
            <Select label="Series" value={series} options={options} onChange={setSeries} />
          )}
        </NameDialog>
      )}
    </DialogButton>
  );
}
