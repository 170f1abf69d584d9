/** What a factsheet says, and on which of its two pages. The HTML page and the PDF only draw it. */
import { MONTHS_A_YEAR } from '../../../shared/analytics/returns.ts';
import { MonthlyHistory } from '../../../shared/analytics/windows.ts';
import { toIso } from '../../../shared/core/calendar/day.ts';
import { count, formatCell, listOf } from '../../../shared/core/format.ts';
import { groupBy, range } from '../../../shared/core/math/groups.ts';
import { getColumn, rowCount, textsOf } from '../../../shared/core/table.ts';
import { DISCLAIMER, ENGINE_VERSION } from '../../../shared/core/version.ts';
import { fullReport, type LoadInputs, performanceOf } from '../../../shared/runs/analysis/full-report.ts';
import { WINDOW_MEASURES } from '../../../shared/runs/analysis/window-measures.ts';
import { headlineOf, reportOf, warningsOf } from '../../../shared/runs/calculate.ts';
import type { Calculated, Run } from '../../../shared/runs/run.ts';
import type { OverviewBlock, Report } from '../../../shared/schema/report.ts';

/** Blocks side by side, each with its share of the page's width. */
export type Row = readonly { readonly block: OverviewBlock; readonly share: number }[];

export interface Factsheet {
  readonly title: string;
  readonly subtitle: string;
  /** What the index is. */
  readonly about: string;
  readonly figures: readonly (readonly [label: string, value: string])[];
  readonly pages: readonly (readonly Row[])[];
  /** Where the figures come from, a paragraph each. */
  readonly footnote: readonly string[];
}

/** By page and row, the ids of the blocks with their relative widths. A block that a run lacks leaves its room to the others. */
type Layout = readonly (readonly Readonly<Record<string, number>>[])[];

const REVIEW: Layout = [
  [{ characteristics: 1, sizes: 1 }, { largest: 1 }, { sectors: 1, countries: 1 }],
  [{ active_share: 1, turnover: 1 }, { active_weights: 1, construction: 1 }, { changes: 1 }],
];

const BACKTEST: Layout = [
  [{ levels: 7, years: 3 }, { statistics: 1 }, { characteristics: 1, below_peak: 1 }],
  [{ largest: 1 }, { sectors: 1, countries: 1 }, { 'attribution.sector': 8, by_step: 5 }],
];

const LEVELS_WITH_HOLDINGS: Layout = [
  [{ levels: 7, years: 3 }, { statistics: 1 }, { below_peak: 1, rolling: 1 }, { drawdowns: 1 }],
  [{ largest: 1 }, { sectors: 1, countries: 1 }, { months: 1 }],
];

const LEVELS: Layout = [
  [{ levels: 7, years: 3 }, { statistics: 1 }, { below_peak: 1 }],
  [{ months: 1 }, { rolling: 1 }, { drawdowns: 1 }],
];

const MOST_FIGURES = 7;
const MOST_WARNINGS = 3;
const MOST_LISTED = 8;
const HASH_DIGITS = 8;

function layoutFor({ kind }: Calculated, hasHoldings: boolean): Layout {
  if (kind === 'review') return REVIEW;
  if (!hasHoldings) return LEVELS;
  return kind === 'backtest' ? BACKTEST : LEVELS_WITH_HOLDINGS;
}

function pagesOf(run: Calculated, blocks: readonly OverviewBlock[]): Row[][] {
  const byId = new Map(blocks.map((block) => [block.id, block]));
  const layout = layoutFor(run, byId.has('largest'));
  const rowOf = (widths: Readonly<Record<string, number>>): Row => {
    const present = Object.entries(widths).filter(([id]) => byId.has(id));
    const total = present.reduce((sum, [, width]) => sum + width, 0);
    return present.map(([id, width]) => ({ block: byId.get(id)!, share: width / total }));
  };
  return layout
    .map((rows) => rows.map(rowOf).filter(({ length }) => length > 0))
    .filter(({ length }) => length > 0);
}

/** The facts that are figures. Those in words are in the description, and the last level is in the subtitle. */
function figuresOf({ facts }: Report): [string, string][] {
  return facts
    .filter(
      ([, value, format = 'text']) =>
        !['text', 'date', 'level'].includes(format) && typeof value === 'number',
    )
    .slice(0, MOST_FIGURES)
    .map(([label, value, format]) => [label, formatCell(value, format!)]);
}

function dataNote({ inputs }: Calculated): string {
  const sources = [...groupBy(inputs, ({ role }) => role).values()].map(([first, ...later]) => {
    const { name, versionNumber, hash } = first!;
    if (later.length > 0) return `${name} (${count(later.length + 1, 'dated version')})`;
    return `${name} (${versionNumber === null ? '' : `version ${versionNumber}, `}SHA-256 ${hash.slice(0, HASH_DIGITS)})`;
  });
  return `Data: ${listOf(sources, MOST_LISTED)}.`;
}

function parameterNotes({ sheets }: Report): string[] {
  const parameters = sheets.find(({ id }) => id === 'parameters')?.columns;
  if (!parameters) return [];
  const [labels, values] = [
    textsOf(getColumn(parameters, 'parameter')),
    textsOf(getColumn(parameters, 'value')),
  ];
  const changed = range(rowCount(parameters))
    .filter((row) => getColumn(parameters, 'changed').values[row])
    .map((row) => `${labels[row]!}: ${values[row]!}`);
  const rest = changed.length > MOST_LISTED ? `; and ${changed.length - MOST_LISTED} more` : '';
  return changed.length > 0
    ? [`Parameters that differ from the defaults. ${changed.slice(0, MOST_LISTED).join('; ')}${rest}.`]
    : [];
}

function warningNotes(run: Calculated): string[] {
  const warnings = warningsOf(run);
  const rest =
    warnings.length > MOST_WARNINGS ? ` The workbook lists ${warnings.length - MOST_WARNINGS} more.` : '';
  return warnings.length > 0
    ? [`${count(warnings.length, 'warning')}. ${warnings.slice(0, MOST_WARNINGS).join(' ')}${rest}`]
    : [];
}

function originNote(run: Calculated | Run): string {
  const origin =
    'createdAt' in run ? `${run.engineVersion} on ${run.createdAt.slice(0, 10)}` : ENGINE_VERSION;
  return `Calculated by Index Workbench, engine version ${origin}. ${DISCLAIMER} Past performance, real or simulated, is no guide to returns.`;
}

type Headline = Pick<Factsheet, 'subtitle' | 'figures'>;

function runHeadline(run: Calculated, report: Report): Headline {
  const { text, alarm } = headlineOf(run);
  const date = run.kind === 'review' && run.result.date;
  return {
    subtitle: [date && `As of ${date}`, text, alarm].filter(Boolean).join(' · '),
    figures: figuresOf(report),
  };
}

const SERIES_FIGURES = [
  'return',
  'benchmark_return',
  'volatility',
  'sharpe',
  'tracking_error',
  'beta',
] as const;

/** Of the one series that the pages show, which need not be the run's first. Undefined with less than a month of it. */
function seriesHeadline(run: Calculated): Headline | undefined {
  const performance = run.kind === 'backtest' ? undefined : performanceOf(run);
  const sample = performance && new MonthlyHistory(performance).window('all');
  if (!sample) return undefined;
  const figures = SERIES_FIGURES.flatMap((name) => {
    const { label, format, of } = WINDOW_MEASURES[name];
    const isYearly = name.endsWith('return') && sample.months > MONTHS_A_YEAR;
    return of(sample) === null
      ? []
      : [[isYearly ? `${label} a year` : label, formatCell(of(sample), format)] as const];
  });
  return {
    subtitle: `${performance.levels.label}, from ${toIso(sample.start.day)} to ${toIso(sample.end.day)}`,
    figures,
  };
}

export function factsheetOf(run: Calculated | Run, loadInputs: LoadInputs): Factsheet {
  const report = fullReport(run, reportOf(run), loadInputs);
  const { overview = [] } = report;
  return {
    title: run.name,
    ...(seriesHeadline(run) ?? runHeadline(run, report)),
    about: overview.find(({ id }) => id === 'about')?.notes?.join(' ') ?? '',
    pages: pagesOf(run, overview),
    footnote: [dataNote(run), ...parameterNotes(report), ...warningNotes(run), originNote(run)],
  };
}
