/** Whether the data of a saved run has been superseded, and the request that repeats the run on the newer data. */
import { InputError } from '../core/errors.ts';
import type { Run, RunEntry } from '../runs/run.ts';
import type { RunInput } from '../schema/run-input.ts';
import type { RunRequest } from './runs.ts';
import type { Dataset, DatasetVersion } from './workspace.ts';

export interface NewerInput {
  readonly input: RunInput;
  readonly version: DatasetVersion;
}

/**
 * A later version for the same date corrects the one that the run used, so it always counts. One for a later date
 * counts only if it arrived after the run and no run has taken it up, or every past review would look out of date.
 */
export function newerInputs(
  run: RunEntry,
  datasets: readonly Dataset[],
  runs: readonly RunEntry[],
): NewerInput[] {
  const isUsedBy = ({ inputs }: RunEntry, id: number): boolean =>
    inputs.some(({ versionId }) => versionId === id);
  const newer = run.inputs.flatMap((input) => {
    const versions = datasets.find((each) =>
      each.versions.some(({ id }) => id === input.versionId),
    )?.versions;
    const supersedes = ({ id, number, hash, asOf, createdAt }: DatasetVersion): boolean => {
      if (number <= (input.versionNumber ?? Infinity) || hash === input.hash || isUsedBy(run, id))
        return false;
      if (asOf === input.asOf) return true;
      return (
        (asOf ?? '') > (input.asOf ?? '') &&
        createdAt > run.createdAt &&
        !runs.some((other) => isUsedBy(other, id))
      );
    };
    const version = versions?.find(supersedes);
    return version ? [{ input, version }] : [];
  });
  // A history of dated versions is one input, however many of them are superseded.
  return [...new Map(newer.map((each) => [each.input.role, each])).values()];
}

const LONGEST_NAME = 200;

export function rerunRequest(run: Run, newer: readonly NewerInput[], name?: string): RunRequest {
  const gone = run.inputs.find(({ versionId }) => versionId === null);
  if (gone) throw new InputError(`"${run.name}" cannot be repeated, since "${gone.name}" has been deleted.`);
  const inputs = [
    ...run.inputs.map(({ role, versionId }) => [role, versionId!] as const),
    ...newer.map(({ input, version }) => [input.role, version.id] as const),
  ];
  // A review that took its date from its universe takes the new universe's date.
  const takesNewDate =
    run.kind === 'review' &&
    newer.some(({ input }) => input.role === 'universe' && input.asOf === run.definition.date);
  const suffix = ', on newer data';
  return {
    kind: run.kind,
    name: name ?? run.name.replace(suffix, '').slice(0, LONGEST_NAME - suffix.length) + suffix,
    definition: takesNewDate ? { ...run.definition, date: undefined } : run.definition,
    inputs: Object.fromEntries(inputs),
    choices: run.matching?.choices,
  };
}

export const describeNewer = ({ input, version }: NewerInput): string =>
  `“${input.name}” has a version ${version.number}${version.asOf === null ? '' : `, as of ${version.asOf}`}`;
