/** The tables of backtests, analyses and comparisons. */
import type { Glossary } from './terms.ts';

export const REPORT_GLOSSARY: Glossary = {
  anywhere: {
    reason: 'The rule or event that decided it.',
    turnover: 'One-way turnover: half the sum of the absolute changes in weight.',
    additions: 'How many securities joined the index.',
    deletions: 'How many securities left the index.',
    cut_off: 'The last day whose data the review may use.',
    announced: 'The day on which the review is made public.',
    universe_date: 'The date of the version of the universe that the review used.',
    fundamentals_date: 'The date of the version of the fundamentals that the review used.',
    contribution: 'Its part of the return. The rows add up to the whole.',
    active_exposure: "The index's exposure to the factor less the parent's.",
    tracking_error:
      'The yearly standard deviation of the difference between the returns of index and parent.',
    peak_date: 'The day of the high from which the level fell.',
    trough_date: 'The day of the lowest level before it recovered.',
    recovery_date: 'The first day on which the level was back at its peak.',
    names_in: 'How many securities are in this index and not in the base.',
    names_out: 'How many securities are in the base and not in this index.',
    nearest_weight: 'Its weight in the nearest weights that meet every bound.',
    matched_by: 'The evidence on which the two securities were taken to be the same.',
  },
  beside: {
    contribution: { weight: 'Its weight at the start of each day, averaged over the period.' },
    names_in: { moved: 'One-way turnover between this index and the base.' },
    published: {
      published: 'The figure in the published file.',
      difference: 'Our weight less the published weight.',
      level_gap: 'How far our rebased level is from the published one, in basis points.',
      return_gap: 'Our return less the published return, in basis points.',
    },
  },
};
