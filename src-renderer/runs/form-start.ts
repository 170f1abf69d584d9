import type { RunEntry, RunRequest } from '../../shared/api/runs.ts';
import type { Dataset, DatasetVersion } from '../../shared/api/workspace.ts';
import type { Role } from '../../shared/runs/calculator.ts';
import type { RunKind } from '../../shared/runs/kinds.ts';

/** What a form may start from. */
export interface FormStart<Kind extends RunKind> {
  readonly datasets: readonly Dataset[];
  readonly base: RunEntry<Kind> | undefined;
  readonly versionId: number | undefined;
}

export function versionLabel({ name, versions }: Dataset, { number, asOf }: DatasetVersion): string {
  const detail = [asOf, versions.length > 1 && `v${number}`].filter(Boolean).join(', ');
  return detail ? `${name}, ${detail}` : name;
}

function sharedStart(a: string, b: string): number {
  let length = 0;
  while (length < a.length && a[length] === b[length]) length++;
  return length;
}

/**
 * The base run's inputs. Without one, a guess: the given version, and around it the newest datasets that are named
 * most like it. An optional input comes in only if it is a usual one or describes the same day.
 */
export function initialInputs(
  roles: readonly Role[],
  { datasets, base, versionId }: FormStart<RunKind>,
): RunRequest['inputs'] {
  if (base)
    return Object.fromEntries(
      base.inputs.flatMap(({ role, versionId: id }) => (id === null ? [] : [[role, id]])),
    );
  const versions = datasets
    .flatMap(({ kind, name, versions: each }) => each.map((version) => ({ ...version, kind, name })))
    .sort((a, b) => b.id - a.id);
  const given = versions.find(({ id }) => id === versionId);
  const givenRole = roles.find(({ kind }) => kind === given?.kind);
  const anchor = givenRole ? given : versions.find(({ kind }) => kind === roles[0]?.kind);
  const likeness = ({ name }: { name: string }): number => sharedStart(name, anchor?.name ?? '');

  const chosen = roles.flatMap((role): [string, number][] => {
    const candidates = versions
      .filter(({ kind }) => kind === role.kind)
      .sort((a, b) => likeness(b) - likeness(a));
    const sameDay = candidates.find(({ asOf }) => asOf !== null && asOf === anchor?.asOf);
    const version =
      role === givenRole ? given : (sameDay ?? ((role.required ?? role.isUsual) ? candidates[0] : undefined));
    return version ? [[role.name, version.id]] : [];
  });
  return Object.fromEntries(chosen);
}
