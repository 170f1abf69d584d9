/** Finding what is stored by the names that people type. */
import { NotFoundError } from '../../../db/not-found.ts';
import type { Workspace } from '../../../db/workspace.ts';
import type { Dataset, DatasetVersion } from '../../../shared/api/workspace.ts';
import { InputError } from '../../../shared/core/errors.ts';
import type { RunEntry } from '../../../shared/runs/run.ts';
import type { TableKind } from '../../../shared/schema/tables/kinds.ts';

function byNameOrId<Item extends { id: number; name: string }>(
  items: readonly Item[],
  text: string,
  what: string,
): Item {
  const byId = items.filter(({ id }) => String(id) === text);
  const [found, other] = byId.length > 0 ? byId : items.filter(({ name }) => name === text);
  if (!found) throw new NotFoundError(`${what} "${text}"`);
  if (other) throw new InputError(`More than one ${what} is called "${text}". Give its id.`);
  return found;
}

export const findRun = ({ runs }: Workspace, text: string): RunEntry => byNameOrId(runs.list(), text, 'run');

export function findDataset({ datasets }: Workspace, text: string, kind?: TableKind): Dataset {
  const candidates = datasets.list().filter((dataset) => !kind || dataset.kind === kind);
  return byNameOrId(candidates, text, kind ? `${kind} dataset` : 'dataset');
}

/** NAME is the newest version, NAME@2 is version 2, and NAME@2025-05-30 is the newest one as of that day. */
export function findVersion(workspace: Workspace, text: string, kind?: TableKind): DatasetVersion {
  const [, name = text, wanted] = /^(.+)@(\d+|\d{4}-\d\d-\d\d)$/.exec(text) ?? [];
  const { versions } = findDataset(workspace, name, kind);
  const version = versions.find(
    ({ number, asOf }) => wanted === undefined || wanted === String(number) || wanted === asOf,
  );
  if (!version) throw new NotFoundError(`version ${wanted ?? ''} of "${name}"`);
  return version;
}
