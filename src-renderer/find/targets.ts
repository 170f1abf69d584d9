/** Everything that the search can lead to, and how well each fits what was typed. */
import type { Dataset } from '../../shared/api/workspace.ts';
import { count } from '../../shared/core/format.ts';
import type { KnownSecurity } from '../../shared/lab/known-securities.ts';
import { methodologyFrom } from '../../shared/methodologies/choice.ts';
import { parameterGroups } from '../../shared/methodologies/configure.ts';
import { CALCULATORS, RUN_KINDS } from '../../shared/runs/kinds.ts';
import type { RunEntry } from '../../shared/runs/run.ts';
import { type ParameterGroup, parametersOf } from '../../shared/schema/parameters/group.ts';
import { tableSpec } from '../../shared/schema/tables/kinds.ts';
import { securityPath } from '../security/api.ts';
import { PLACES } from '../shell/places.ts';

export interface Target {
  readonly label: string;
  readonly detail?: string;
  /** Further words that find it, and are not shown. */
  readonly keywords?: string;
  /** An address to go to, or something to do. */
  readonly action: string | (() => void);
}

export const screenTargets = (): Target[] => [
  ...PLACES.map(([path, label]) => ({ label: `Go to ${label}`, action: path })),
  ...RUN_KINDS.map((kind) => ({
    label: `New run: ${CALCULATORS[kind].label}`,
    detail: CALCULATORS[kind].description,
    action: `/new/${kind}`,
  })),
];

export const runTargets = (runs: readonly RunEntry[]): Target[] =>
  runs.map(({ id, name, kind }) => ({ label: name, detail: CALCULATORS[kind].label, action: `/runs/${id}` }));

export const datasetTargets = (datasets: readonly Dataset[]): Target[] =>
  datasets.map(({ name, kind, versions }) => ({
    label: name,
    detail: `${tableSpec(kind).label}, ${count(versions.length, 'version')}`,
    action: `/data/${versions[0]!.id}`,
  }));

export const securityTargets = (securities: readonly KnownSecurity[]): Target[] =>
  securities.map(({ id, name, codes, versionId, dataset }) => ({
    label: name ? `${id}  ${name}` : id,
    detail: dataset,
    keywords: codes.join(' '),
    action: securityPath(versionId, id),
  }));

/** A rule's parameters open in the lab, on the run that is on show or else the newest. The others open in their form. */
export function parameterTargets(runs: readonly RunEntry[], shownId: number): Target[] {
  const targetsIn = (
    groups: readonly ParameterGroup[],
    place: string,
    pathOf: (key: string) => string,
  ): Target[] =>
    groups.flatMap((group) =>
      parametersOf(group).map(({ key, spec }) => ({
        label: spec.label,
        detail: `${group.title}, ${place}`,
        keywords: key.replace(/[._]/g, ' '),
        action: pathOf(key),
      })),
    );
  const withRules = runs.filter((run) => run.kind === 'review' || run.kind === 'backtest');
  const run = withRules.find(({ id }) => id === shownId) ?? withRules[0];
  return [
    ...(run
      ? targetsIn(
          parameterGroups(methodologyFrom(run.definition.methodology)),
          'in the lab',
          (key) => `/lab/${run.id}/live/${key}`,
        )
      : []),
    ...RUN_KINDS.flatMap((kind) =>
      targetsIn(CALCULATORS[kind].groups, `in a new run: ${CALCULATORS[kind].label}`, () => `/new/${kind}`),
    ),
  ];
}

const wordsOf = (text: string): string[] =>
  text
    .normalize('NFD')
    .replace(/\p{M}/gu, '')
    .toLowerCase()
    .split(/[^\p{L}\p{N}]+/u)
    .filter(Boolean);

/** Prepares the targets once, and gives the search over them. Each typed word must begin a word of the target. */
export function searchIn(targets: readonly Target[]): (query: string) => { target: Target; score: number }[] {
  const prepared = targets.map((target) => ({
    target,
    own: wordsOf(target.label),
    others: wordsOf(`${target.detail ?? ''} ${target.keywords ?? ''}`),
  }));
  return (query) => {
    const typed = wordsOf(query);
    const found = prepared.flatMap(({ target, own, others }) => {
      const scores = typed.map((word) => {
        const begins = (each: string): boolean => each.startsWith(word);
        return own[0] === word
          ? 4
          : own.includes(word)
            ? 3
            : own.some(begins)
              ? 2
              : others.some(begins)
                ? 1
                : 0;
      });
      return scores.includes(0) ? [] : [{ target, score: scores.reduce<number>((a, b) => a + b, 0) }];
    });
    return found.sort((a, b) => b.score - a.score);
  };
}
