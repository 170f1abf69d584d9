/** The measures of a review or a backtest over a range of one parameter, or a grid of two. */
import { InputError } from '../core/errors.ts';
import { decimal } from '../core/format.ts';
import type { Format } from '../core/formats.ts';
import { range } from '../core/math/groups.ts';
import { column } from '../core/table.ts';
import { methodologyFrom } from '../methodologies/choice.ts';
import { parameterGroups } from '../methodologies/configure.ts';
import type { ReviewDefinition } from '../runs/review.ts';
import { type Parameter, parametersOf } from '../schema/parameters/group.ts';
import type { ParameterValues } from '../schema/parameters/parameter.ts';
import type { Report } from '../schema/report.ts';

const MOST_POINTS = 10_000;

/** By the name of its column. */
export type SweepMeasures = Readonly<Record<string, { readonly label: string; readonly format: Format }>>;

type Rules = Pick<ReviewDefinition, 'methodology'>;

export interface Span {
  readonly key: string;
  readonly from: number;
  readonly to: number;
  readonly points: number;
}

export interface Axis {
  readonly key: string;
  readonly label: string;
  readonly format: Format;
  readonly values: readonly number[];
}

/** The measures at one point, or why there is no result there. */
export type Outcome = Readonly<Record<string, number | null>> | string;

/** In the order of the steps, each with its step's title. */
export function sweepable({ methodology }: Rules): (Parameter & { step: string })[] {
  return parameterGroups(methodologyFrom(methodology))
    .flatMap((group) => parametersOf(group).map((parameter) => ({ ...parameter, step: group.title })))
    .filter(({ spec }) => spec.type === 'number');
}

export function axesFor(definition: Rules, spans: readonly Span[]): Axis[] {
  if (spans.length < 1 || spans.length > 2 || spans[0]!.key === spans[1]?.key)
    throw new InputError('A sweep takes one parameter, or two different ones.');
  if (spans.reduce((product, { points }) => product * points, 1) > MOST_POINTS)
    throw new InputError(`A sweep has at most ${decimal(MOST_POINTS, 0)} points.`);
  return spans.map(({ key, from, to, points }) => {
    const spec = sweepable(definition).find((each) => each.key === key)?.spec;
    if (spec?.type !== 'number')
      throw new InputError(`"${key}" is no numeric parameter of this methodology.`);
    if (
      ![from, to].every((end) => end >= spec.min && end <= spec.max) ||
      from === to ||
      !Number.isInteger(points) ||
      points < 2
    )
      throw new InputError(
        `${spec.label} needs two different ends from ${spec.min} to ${spec.max}, and 2 points or more.`,
      );
    // Rounded, so that a point is the very number that an analyst would type.
    const values = range(points)
      .map((i) => from + ((to - from) * i) / (points - 1))
      .map((value) => (spec.unit === 'count' ? Math.round(value) : Number(value.toPrecision(12))));
    return {
      key,
      label: spec.label,
      format: spec.unit === 'percent' ? 'weight' : 'number',
      values: [...new Set(values)],
    };
  });
}

/** The parameter of the later step varies fastest, so that the work before it is done once for each row. */
export function pointsOf(definition: Rules, axes: readonly Axis[]): ParameterValues[] {
  const keys = sweepable(definition).map(({ key }) => key);
  return axes
    .toSorted((a, b) => keys.indexOf(a.key) - keys.indexOf(b.key))
    .reduce<ParameterValues[]>(
      (points, { key, values }) =>
        points.flatMap((point) => values.map((value) => ({ ...point, [key]: value }))),
      [{}],
    );
}

/**
 * Hands the points out in batches. Each worker has a stretch of its own, because neighbouring points share their early
 * steps. One that has finished takes from the far end of the longest stretch that is left.
 */
export async function distribute(
  points: readonly ParameterValues[],
  workers: readonly ((points: readonly ParameterValues[]) => Promise<readonly Outcome[]>)[],
  batch: number,
  onProgress?: (done: number) => void,
): Promise<Outcome[]> {
  const batches: (readonly Outcome[])[] = [];
  const all = range(Math.ceil(points.length / batch));
  const stretches = workers.map((_, i) =>
    all.filter((at) => Math.floor((at * workers.length) / all.length) === i),
  );
  const nextFor = (worker: number): number | undefined =>
    stretches[worker]!.shift() ?? stretches.reduce((a, b) => (b.length > a.length ? b : a)).pop();
  let done = 0;
  await Promise.all(
    workers.map(async (work, worker) => {
      for (let at = nextFor(worker); at !== undefined; at = nextFor(worker)) {
        const outcomes = await work(points.slice(at * batch, (at + 1) * batch));
        batches[at] = outcomes;
        done += outcomes.length;
        onProgress?.(done);
      }
    }),
  );
  return batches.flat();
}

export function sweepReport(
  axes: readonly Axis[],
  points: readonly ParameterValues[],
  outcomes: readonly Outcome[],
  measured: SweepMeasures,
): Report {
  const measures = Object.entries(measured).map(([name, { label, format }]) =>
    column(
      name,
      label,
      format,
      outcomes.map((outcome) => (typeof outcome === 'string' ? null : (outcome[name] ?? null))),
    ),
  );
  const refusals = column(
    'refusal',
    'Refused because',
    'text',
    outcomes.map((outcome) => (typeof outcome === 'string' ? outcome : null)),
  );
  return {
    title: `Sweep of ${axes.map(({ label }) => label).join(' and ')}`,
    facts: [...axes.map(({ key, label }) => [label, key] as const), ['Points', points.length, 'integer']],
    sheets: [
      {
        id: 'result',
        title: 'Sweep',
        columns: [
          ...axes.map(({ key, label, format }) =>
            column(
              key,
              label,
              format,
              points.map((point) => Number(point[key])),
            ),
          ),
          ...measures,
          refusals,
        ],
      },
    ],
  };
}
