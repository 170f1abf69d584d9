import type { RunRequest } from '../../shared/api/runs.ts';
import type { Dataset, DatasetVersion } from '../../shared/api/workspace.ts';
import { count } from '../../shared/core/format.ts';
import type { Role } from '../../shared/runs/calculator.ts';
import { CALCULATORS } from '../../shared/runs/kinds.ts';
import { RUN_KINDS, type RunKind } from '../../shared/runs/kinds.ts';
import { LIQUIDITY_ROLES } from '../../shared/runs/review.ts';
import type { RunEntry } from '../../shared/runs/run.ts';
import type { TableKind } from '../../shared/schema/tables/kinds.ts';

/** What a form may start from. */
export interface FormStart<Kind extends RunKind> {
  readonly datasets: readonly Dataset[];
  readonly base: RunEntry<Kind> | undefined;
  readonly versionId: number | undefined;
}

/** Reviews and backtests take market data too, but it is levels that such a table is first wanted for. */
export const usualRunFor = (table: TableKind): RunKind | undefined =>
  RUN_KINDS.find(
    (kind) =>
      kind !== 'backtest' &&
      CALCULATORS[kind].roles.some((role) => role.kind === table && !LIQUIDITY_ROLES.includes(role)),
  );

export function versionLabel({ name, versions }: Dataset, { number, asOf }: DatasetVersion): string {
  const detail = [asOf, versions.length > 1 && `v${number}`].filter(Boolean).join(', ');
  return detail ? `${name}, ${detail}` : name;
}

/** A history is chosen as a whole dataset, which its newest version stands for. */
export function choicesFor(
  { kind, isHistory }: Role,
  datasets: readonly Dataset[],
): (readonly [string, string])[] {
  return datasets
    .filter((dataset) => dataset.kind === kind)
    .flatMap((dataset) => {
      const { name, versions } = dataset;
      if (!isHistory)
        return versions.map((version) => [String(version.id), versionLabel(dataset, version)] as const);
      const dates = new Set(versions.flatMap(({ asOf }) => asOf ?? []));
      return [[String(versions[0]!.id), `${name}, ${count(dates.size, 'date')}`] as const];
    });
}

/** A run's inputs as a request names them, without any that have been deleted. */
export const inputsOf = ({ inputs }: Pick<RunEntry, 'inputs'>): RunRequest['inputs'] =>
  Object.fromEntries(
    inputs.flatMap(({ role, versionId }) => (versionId === null ? [] : [[role, versionId]])),
  );

/** How many words two names begin with in common. */
function sharedStart(a: string, b: string): number {
  const [own, other] = [a, b].map((name) => name.toLowerCase().split(/[^\p{L}\d]+/u)) as [string[], string[]];
  const divergence = own.findIndex((word, i) => word !== other[i]);
  return divergence < 0 ? own.length : divergence;
}

/**
 * The base run's inputs. Without one of this kind, a guess: the given version, and around it the newest datasets that are named
 * most like it. An optional input comes in only if it is a usual one or describes the same day, and not if it is
 * named more like another universe.
 */
function guessInputs(
  roles: readonly Role[],
  { datasets, base, versionId }: FormStart<RunKind>,
): RunRequest['inputs'] {
  const own = base ? inputsOf(base) : {};
  if (base && roles === CALCULATORS[base.kind].roles) return own;
  const versions = datasets
    .flatMap(({ kind, name, versions: each }) => each.map((version) => ({ ...version, kind, name })))
    .sort((a, b) => b.id - a.id);
  const given = versions.find(({ id }) => id === (versionId ?? own[roles[0]?.name ?? '']));
  const givenRole = roles.find(({ kind }) => kind === given?.kind);
  const anchor = givenRole ? given : versions.find(({ kind }) => kind === roles[0]?.kind);
  const likeness = ({ name }: { name: string }): number => sharedStart(name, anchor?.name ?? '');
  const belongsElsewhere = (candidate: { name: string }): boolean =>
    datasets.some(
      ({ kind, name }) => kind === anchor?.kind && sharedStart(name, candidate.name) > likeness(candidate),
    );

  // A fund's history stores all its datasets under one name. They go with each other, and with no others unasked.
  const isFamily = (name: string | undefined): boolean =>
    datasets.filter((each) => each.name === name).length > 2;
  const mayJoin = ({ name }: { name: string }): boolean =>
    name === anchor?.name || !(isFamily(name) || isFamily(anchor?.name));

  const chosen = roles.flatMap((role): [string, number][] => {
    const candidates = versions
      .filter(
        (each) =>
          each.kind === role.kind &&
          (role.required === true || anchor?.kind !== 'universe' || !belongsElsewhere(each)),
      )
      .filter((each) => role.required === true || mayJoin(each))
      .sort((a, b) => likeness(b) - likeness(a));
    const sameDay = candidates.find(({ asOf }) => asOf !== null && asOf === anchor?.asOf);
    const version =
      role === givenRole ? given : (sameDay ?? ((role.required ?? role.isUsual) ? candidates[0] : undefined));
    return version ? [[role.name, version.id]] : [];
  });
  return { ...Object.fromEntries(chosen), ...own };
}

function initialInputs(roles: readonly Role[], start: FormStart<RunKind>): RunRequest['inputs'] {
  const newest = (id: number): number =>
    start.datasets.find(({ versions }) => versions.some((each) => each.id === id))?.versions[0]?.id ?? id;
  const isHistory = (name: string): boolean => roles.some((role) => role.name === name && role.isHistory);
  return Object.fromEntries(
    Object.entries(guessInputs(roles, start)).map(([name, id]) => [name, isHistory(name) ? newest(id) : id]),
  );
}

/** What the analyst has chosen for each input, with null for none. */
export type Picks = Readonly<Record<string, number | null>>;

/** In a new form, the inputs that have not been chosen follow the first. */
export function inputsWith(
  picks: Picks,
  roles: readonly Role[],
  start: FormStart<RunKind>,
): RunRequest['inputs'] {
  const initial = initialInputs(roles, start);
  const first = start.base ? undefined : picks[roles[0]?.name ?? ''];
  const guessed = first ? initialInputs(roles, { ...start, versionId: first }) : initial;
  const given = Object.entries(initial).filter(([, id]) => id === start.versionId);
  return Object.fromEntries(
    Object.entries({ ...guessed, ...Object.fromEntries(given), ...picks }).flatMap(([role, id]) =>
      id === null ? [] : [[role, id]],
    ),
  );
}
