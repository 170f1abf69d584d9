/** Small writes. Each may have to wait for the write lock while an import holds it, which only a job may do. */
import type { Workspace } from '../../db/workspace.ts';
import { storeCurrencyWeights } from '../services/currency-weights.ts';
import { keepLevels, keepWeights } from '../services/runs.ts';

interface Naming {
  readonly id: number;
  readonly name: string;
}

export const EDIT_TASKS = {
  renameRun: ({ runs }: Workspace, { id, name }: Naming) => runs.rename(id, name),
  deleteRun: ({ runs }: Workspace, id: number) => runs.delete(id),
  renameDataset: ({ datasets }: Workspace, { id, name }: Naming) => datasets.rename(id, name),
  deleteDataset: ({ datasets }: Workspace, id: number) => datasets.delete(id),
  deleteVersion: ({ datasets }: Workspace, id: number) => datasets.deleteVersion(id),
  deleteMapping: ({ datasets }: Workspace, id: number) => datasets.mappings.delete(id),
  keepLevels: (workspace: Workspace, { id, name, series }: Naming & { series?: string | undefined }) =>
    keepLevels(workspace, id, name, series),
  keepWeights: (workspace: Workspace, { id, name }: Naming) => keepWeights(workspace, id, name),
  storeCurrencyWeights,
};
