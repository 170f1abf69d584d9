import { type ReactNode, useState } from 'react';
import type { Dataset, DatasetVersion } from '../../shared/api/workspace.ts';
import { count, listOf } from '../../shared/core/format.ts';
import { runsUsing } from '../../shared/runs/runs-using.ts';
import { api } from '../api/client.ts';
import { useRuns } from '../api/queries.ts';
import { ActionDialog } from '../parts/dialogs.tsx';
import { Select } from '../parts/form/select.tsx';
import { Notice } from '../parts/notice.tsx';

interface Props {
  readonly dataset: Dataset;
  /** The one that is shown, which can be deleted by itself. */
  readonly version: DatasetVersion;
  readonly onClose: () => void;
}

export function DeleteDialog({ dataset, version, onClose }: Props): ReactNode {
  const { id, name, versions } = dataset;
  const [scope, setScope] = useState<'dataset' | 'version'>('dataset');
  const runs = useRuns().data ?? [];
  const isWhole = scope === 'dataset';
  const usedBy = (isWhole ? dataset.usedBy : runsUsing(runs, version.id)).map((run) => `“${run}”`);
  return (
    <ActionDialog
      title="Delete dataset"
      verb="Delete"
      isDangerous
      action={() => (isWhole ? api.deleteDataset(id) : api.deleteVersion(version.id))}
      onClose={onClose}
    >
      {versions.length > 1 && (
        <Select
          label="What to delete"
          value={scope}
          onChange={setScope}
          options={[
            ['dataset', 'Every version'],
            ['version', `Only version ${version.number}`],
          ]}
        />
      )}
      <p>
        {isWhole
          ? `Delete “${name}” with its ${count(versions.length, 'version')}?`
          : `Delete version ${version.number} of “${name}”? The other versions stay whole.`}{' '}
        This cannot be undone.
      </p>
      {usedBy.length > 0 && (
        <Notice tone="warning">
          It went into {listOf(usedBy, 4)}. A run keeps its result without its data, but cannot be repeated.
        </Notice>
      )}
    </ActionDialog>
  );
}
