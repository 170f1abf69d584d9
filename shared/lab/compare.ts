/** Two to four reviews side by side. The first is the base. */
import { InputError } from '../core/errors.ts';
import type { Format } from '../core/formats.ts';
import { inputRows } from '../core/input-rows.ts';
import { type Cell, type Column, column, type Table, tabulate } from '../core/table.ts';
import type { Ruling } from '../market/matching/decision.ts';
import { MEASURES } from '../methodologies/measures.ts';
import type { Review } from '../review/trace.ts';
import { inputsSheet, type Report, type ReportSheet, warningsSheet } from '../schema/report.ts';
import type { RunInput } from '../schema/run-input.ts';
import { bindingsOf } from './bounds.ts';
import { differenceBetween, holdingsOf } from './holdings.ts';

export interface ComparedReview {
  readonly name: string;
  readonly review: Review;
  readonly inputs: readonly RunInput[];
}

export const MOST_COMPARED = 4;

/** Names are long and may be alike, so the columns go by letter. */
export const letterOf = (position: number): string => String.fromCharCode(65 + position);

export function checkCompared(length: number): void {
  if (length < 2 || length > MOST_COMPARED)
    throw new InputError(`A comparison takes 2 to ${MOST_COMPARED} runs, not ${length}.`);
}

function sideBySide(
  keys: readonly string[],
  maps: readonly ReadonlyMap<string, Cell>[],
  format: Format,
  otherwise: Cell,
): Column[] {
  return maps.map((map, i) =>
    column(
      letterOf(i).toLowerCase(),
      letterOf(i),
      format,
      keys.map((key) => map.get(key) ?? otherwise),
    ),
  );
}

const keysIn = (maps: readonly ReadonlyMap<string, unknown>[]): string[] => [
  ...new Set(maps.flatMap((map) => [...map.keys()])),
];

function withDifferences(keys: readonly string[], maps: readonly ReadonlyMap<string, number>[]): Column[] {
  const differences = maps.slice(1).map((map, i) =>
    column(
      `${letterOf(i + 1).toLowerCase()}_less_a`,
      `${letterOf(i + 1)} − A`,
      'weight',
      keys.map((key) => (map.get(key) ?? 0) - (maps[0]!.get(key) ?? 0)),
    ),
  );
  return [...sideBySide(keys, maps, 'weight', 0), ...differences];
}

function byLargestGap(maps: readonly ReadonlyMap<string, number>[]): string[] {
  const gap = (key: string): number =>
    Math.max(...maps.map((map) => Math.abs((map.get(key) ?? 0) - (maps[0]!.get(key) ?? 0))));
  return keysIn(maps)
    .map((key) => [key, gap(key)] as const)
    .sort(([, a], [, b]) => b - a)
    .map(([key]) => key);
}

function exposures(tables: readonly Table[], name: string, label: string): Table {
  const maps = tables.map(
    (table) => new Map(inputRows(name, table).map((row) => [row.text(name)!, row.number('weight')!])),
  );
  const keys = byLargestGap(maps);
  return [column(name, label, 'text', keys), ...withDifferences(keys, maps)];
}

function settingsOf({ review, inputs }: ComparedReview): Map<string, string> {
  return new Map([
    ['Methodology', review.methodology.name],
    ['Kind of review', review.kind],
    ['Steps', review.steps.map(({ title }) => title).join(', ')],
    ...inputs.map(
      ({ role, name, asOf, hash }) => [`Data: ${role}`, `${name}, ${asOf ?? hash.slice(0, 8)}`] as const,
    ),
    ['Overtyped', review.warnings.find(({ message }) => / overtyped: /.test(message))?.message ?? 'Nothing'],
    ...review.steps.flatMap(({ parameters }) =>
      parameters.map(({ key, label, text }) => [`${label} (${key})`, text] as const),
    ),
  ]);
}

/** The settings that are not the same in every run. */
export function differencesSheet(settings: readonly ReadonlyMap<string, string>[]): ReportSheet {
  const differing = keysIn(settings).filter((key) =>
    settings.some((each) => each.get(key) !== settings[0]!.get(key)),
  );
  return {
    id: 'parameters',
    title: 'What differs',
    columns: [
      column('setting', 'Setting', 'text', differing),
      ...sideBySide(differing, settings, 'text', null),
    ],
  };
}

/** The warnings and the data of every run, each line under its run's letter. */
export function sheetsByLetter(
  runs: readonly { warnings: readonly string[]; inputs: readonly RunInput[] }[],
): ReportSheet[] {
  return [
    warningsSheet(runs.flatMap(({ warnings }, i) => warnings.map((message) => `${letterOf(i)}: ${message}`))),
    inputsSheet(
      runs.flatMap(({ inputs }, i) =>
        inputs.map((input) => ({ ...input, role: `${letterOf(i)}: ${input.role}` })),
      ),
    ),
  ];
}

/** The rulings decide which securities are the same, where the reviews have different universes. */
export function compareReviews(compared: readonly ComparedReview[], rulings: readonly Ruling[] = []): Report {
  checkCompared(compared.length);
  const reviews = compared.map(({ review }) => review);
  const differences = reviews.map((review) => differenceBetween(reviews[0]!, review, rulings));
  const holdings = reviews.map((review) => holdingsOf(review, reviews[0], rulings));
  const weights = holdings.map(
    (each) => new Map([...each].flatMap(([id, { weight }]) => (weight > 0 ? [[id, weight] as const] : []))),
  );
  const ids = byLargestGap(weights);
  const bindings = reviews.map(
    (review) => new Map(bindingsOf(review).map(({ constraint, state }) => [constraint, state])),
  );
  const swaps = differences.flatMap(({ changes }, i) =>
    changes.filter(({ before, weight }) => before === 0 || weight === 0).map((change) => ({ ...change, i })),
  );

  const summary = tabulate(
    [...compared.keys()],
    [
      ['run', 'Run', 'text', letterOf],
      ['name', 'Name', 'text', (i) => compared[i]!.name],
      ['moved', 'Turnover from A', 'percent', (i) => differences[i]!.moved],
      ['names_in', 'Names in', 'integer', (i) => differences[i]!.namesIn],
      ['names_out', 'Names out', 'integer', (i) => differences[i]!.namesOut],
      ...Object.entries(MEASURES).map(
        ([name, { label, format, of }]) => [name, label, format, (i: number) => of(reviews[i]!)] as const,
      ),
    ],
  );
  return {
    title: 'Comparison',
    facts: compared.map(({ name }, i) => [letterOf(i), name]),
    sheets: [
      { id: 'result', title: 'Measures', columns: summary },
      differencesSheet(compared.map(settingsOf)),
      {
        id: 'weights',
        title: 'Weights',
        columns: [
          column('security_id', 'Security', 'text', ids),
          column(
            'name',
            'Name',
            'text',
            ids.map((id) => holdings.find((each) => each.has(id))?.get(id)?.name ?? null),
          ),
          ...withDifferences(ids, weights),
        ],
      },
      {
        id: 'names',
        title: 'In and out',
        columns: tabulate(swaps, [
          ['security_id', 'Security', 'text', ({ id }) => id],
          ['name', 'Name', 'text', ({ name }) => name],
          ['run', 'Run', 'text', ({ i }) => letterOf(i)],
          ['change', 'Against A', 'text', ({ weight }) => (weight > 0 ? 'In' : 'Out')],
          ['weight', 'Change of weight', 'weight', ({ weight, before }) => weight - before],
          ['reason', 'Reason', 'text', ({ reason }) => reason],
        ]),
      },
      {
        id: 'countries',
        title: 'Countries',
        columns: exposures(
          reviews.map(({ byCountry }) => byCountry),
          'country',
          'Country',
        ),
      },
      {
        id: 'sectors',
        title: 'Sectors',
        columns: exposures(
          reviews.map(({ bySector }) => bySector),
          'sector',
          'Sector',
        ),
      },
      {
        id: 'binding',
        title: 'Binding',
        columns: [
          column('constraint', 'Constraint', 'text', keysIn(bindings)),
          ...sideBySide(keysIn(bindings), bindings, 'text', null),
        ],
      },
      ...sheetsByLetter(
        compared.map(({ review, inputs }) => ({
          warnings: review.warnings.map(({ message }) => message),
          inputs,
        })),
      ),
    ],
  };
}
