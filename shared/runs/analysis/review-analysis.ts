/** What is said about a review beyond its own trace. */
import { count, listOf } from '../../core/format.ts';
import { range } from '../../core/math/groups.ts';
import { column, getColumn, numbersOf, pickRows, tabulate } from '../../core/table.ts';
import type { Review } from '../../review/trace.ts';
import type { OverviewBlock, Report } from '../../schema/report.ts';
import { reviewByStepSheet } from './by-step.ts';
import { compositionOf, compositionSheets, namesIn } from './composition.ts';
import { cutOffsSheet } from './cut-offs.ts';
import { holdingsBlocks } from './holdings-blocks.ts';
import { withSheets } from './measure-tables.ts';
import { aboutBlock, byStepBlock, relabelled, withContent } from './overview.ts';
import { tradesGroup, tradesReport } from './trades.ts';

const MOST_CHANGES = 10;

/** What the index is, from the steps that shape it. */
function describeIndex({ methodology: { name, book }, steps, stages, summary, byCountry }: Review): string {
  const shaping = steps.filter(
    ({ id, skipped }) => skipped === null && stages?.some((stage) => stage.name === id),
  );
  const countries = numbersOf(getColumn(byCountry, 'weight')).filter((weight) => weight > 0).length;
  const titles = shaping.map(({ title }) => title.toLowerCase());
  return [
    `${name} holds ${count(summary.constituents, 'security', 'securities')} in ${count(countries, 'country', 'countries')}, from a parent of ${count(summary.securities, 'security', 'securities')}.`,
    titles.length > 0 && `Its weights come from these steps: ${listOf(titles, 12)}.`,
    shaping[0]?.rule,
    book && `The rules follow ${book}.`,
  ]
    .filter(Boolean)
    .join(' ');
}

function changesBlock({ changes }: Review): OverviewBlock {
  const [before, after] = ['current_weight', 'weight'].map((name) => numbersOf(getColumn(changes, name)));
  const size = (row: number): number => Math.abs(after![row]! - before![row]!);
  const rows = range(before!.length).sort((a, b) => size(b) - size(a));
  const columns = relabelled(changes, {
    security_id: '',
    country: '',
    change: '',
    current_weight: 'Before',
    weight: 'After',
  });
  return {
    id: 'changes',
    title: 'Largest additions and deletions',
    columns: pickRows(
      [column('name', 'Name', 'text', namesIn(changes)), ...columns],
      rows.slice(0, MOST_CHANGES),
    ),
  };
}

const constructionBlock = ({ steps }: Review): OverviewBlock => ({
  id: 'construction',
  title: 'Construction',
  columns: tabulate(
    steps.filter(({ skipped }) => skipped === null),
    [
      ['step', 'Step', 'text', ({ title }) => title],
      ['section', 'Section', 'text', ({ section }) => section],
      ['out', 'Securities', 'integer', ({ countOut }) => countOut],
    ],
  ),
});

/** A review's report with its overview, its characteristics, its split by step, its cut-offs and its trades. */
export function analysed(
  report: Report,
  review: Review,
  trades = tradesReport(review, tradesGroup.schema.parse({})),
): Report {
  const [composition, byStep] = [compositionOf(review), reviewByStepSheet(review)];
  const blocks = withContent([
    ...holdingsBlocks(composition),
    byStepBlock('active_share', 'Active share by step', byStep, 'active_share'),
    byStepBlock('turnover', 'Turnover by step', byStep, 'turnover'),
    ...(review.summary.turnover === null ? [] : [changesBlock(review)]),
    constructionBlock(review),
  ]);
  return {
    ...withSheets(report, [
      ...compositionSheets(composition),
      byStep,
      cutOffsSheet(review),
      ...trades.sheets,
    ]),
    overview: [aboutBlock(describeIndex(review)), ...blocks],
  };
}
