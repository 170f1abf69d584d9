/** The tables of backtests, analyses and comparisons. */
import type { Measure } from '../../analytics/measure.ts';
import { MEASURES } from '../../methodologies/measures.ts';
import { WINDOW_MEASURES } from '../analysis/window-measures.ts';
import type { Glossary, Terms } from './terms.ts';

const formulasOf = (measures: Readonly<Record<string, Measure<never>>>): Terms =>
  Object.fromEntries(
    Object.entries(measures).map(([name, { label, formula }]) => [name, `${label} = ${formula}.`]),
  );

/** In a table of calendar returns, each level series gives its name to the column of its returns. */
const returnsOver = (period: string): Terms =>
  Object.fromEntries(
    ['*_usd', '*_local', '*_after_costs', '*level'].map((term) => [
      term,
      `The return of this series over the ${period}.`,
    ]),
  );

export const REPORT_GLOSSARY: Glossary = {
  anywhere: {
    reason: 'The rule or event that decided it.',
    turnover: 'One-way turnover: half the sum of the absolute changes in weight.',
    additions: 'How many securities joined the index.',
    deletions: 'How many securities left the index.',
    announced: 'The day on which the review is made public.',
    universe_date: 'The date of the version of the universe that the review used.',
    fundamentals_date: 'The date of the version of the fundamentals that the review used.',
    contribution: 'Its part of the return. The rows add up to the whole.',
    active_exposure: "The index's exposure to the factor less the parent's.",
    tracking_error:
      'The yearly standard deviation of the difference between the returns of index and parent.',
    index_coverage: "The share of the index's weight in securities that have this figure.",
    parent_coverage: "The share of the parent's weight in securities that have this figure.",
    parent_securities: 'How many securities of the parent it has.',
    parent_price_usd: "The parent's level from prices alone, in US dollars.",
    parent_gross_usd: "The parent's level with dividends reinvested before tax, in US dollars.",
    parent_net_usd: "The parent's level with dividends reinvested after withholding tax, in US dollars.",
    '*_after_costs': 'The level less the cost of trading at each review.',
    peak_date: 'The day of the high from which the level fell.',
    trough_date: 'The day of the lowest level before it recovered.',
    recovery_date: 'The first day on which the level was back at its peak.',
    names_in: 'How many securities are in this index and not in the base.',
    names_out: 'How many securities are in the base and not in this index.',
    nearest_weight: 'Its weight in the nearest weights that meet every bound.',
    matched_by: 'The evidence on which the two securities were taken to be the same.',
    window: 'The span of whole months that the row measures.',
    year: 'The calendar year.',
    month: 'The calendar month.',
    series: 'The level series that the row measures.',
    days_to_trough: 'Calendar days from the peak to the trough.',
    days_to_recover: 'Calendar days from the trough to the recovery.',
    band: "A fifth of the parent's weight, from its largest securities to its smallest.",
    change: 'Whether it joins the index or leaves it.',
    side: 'Whether the fund buys it or sells it.',
  },
  beside: {
    announced: {
      ...formulasOf(MEASURES),
      cut_off: 'The last day whose data the review may use.',
      date: 'The day at whose close the review takes effect.',
      kind: 'Whether it is a first construction, a full review or a smaller one.',
      warnings: 'What the review warned of.',
    },
    benchmark_sharpe: {
      ...formulasOf(WINDOW_MEASURES),
      from: 'The close from which the window is measured.',
      to: 'The last day of the window.',
    },
    year: returnsOver('year'),
    month: returnsOver('month'),
    held_back: {
      held_back: 'Whether a later step, such as the turnover threshold, kept this change from being made.',
      figure: 'The figure by which the rule ranks it.',
      cut_off: 'The value of that figure at which the rule would add or delete it.',
      weight: 'Its weight in the index.',
      change: 'What would happen to it if it crossed the cut-off.',
    },
    contribution: { weight: 'Its weight at the start of each day, averaged over the period.' },
    names_in: { moved: 'One-way turnover between this index and the base.' },
    published: {
      published: 'The figure in the published file.',
      difference: 'Our weight less the published weight.',
      level_gap: 'How far our rebased level is from the published one, in basis points.',
      return_gap: 'Our return less the published return, in basis points.',
    },
    'change source': {
      source: 'The review that made the change, or that it came between reviews.',
    },
    index_coverage: {
      measure: 'The name by which a script knows the figure.',
      label: 'What the figure is called.',
      index: 'The figure for the index.',
      parent: 'The figure for the parent.',
    },
    step: {
      step: "The step's id in the methodology.",
      title: 'The step to which this part of the figure is due.',
    },
    fund: {
      limit: 'The limit that a larger fund would pass.',
      securities: 'How many securities have the data that this limit needs.',
    },
  },
};
