import * as frontier from '../../methodologies/frontier/columns.ts';
import * as value from '../../methodologies/value/columns.ts';
import { QUALITY_DESCRIPTORS, VALUE_DESCRIPTORS } from '../../methodologies/value/descriptors.ts';
import {
  FINAL_WEIGHT,
  PARENT_WEIGHT,
  TARGET_WEIGHT,
  WEIGHT_AFTER,
  WEIGHT_BEFORE,
} from '../../review/columns.ts';
import type { Glossary, Terms } from './terms.ts';

/** Columns made from these carry their definitions, but the earliest saved runs lack them. */
const KEYS = [
  ...[PARENT_WEIGHT, TARGET_WEIGHT, WEIGHT_BEFORE, WEIGHT_AFTER],
  ...[...VALUE_DESCRIPTORS, ...QUALITY_DESCRIPTORS].map(value.zScoreOf),
  ...QUALITY_DESCRIPTORS.map((each) => value.winsorizedOf(each)),
  ...Object.values(value.COMPOSITES),
  ...Object.values(value.SCORES),
  ...[value.COUNTRY_RANK, value.COUNTRY_COVERAGE, value.VC_SCORE, value.QC_SCORE],
  ...Object.values(frontier),
];

const OF_ANY_METHODOLOGY: Terms = {
  current_weight: 'Its weight in the index before the review.',
  active_weight: 'Its weight in the index less its weight in the parent.',
  uncapped_weight: 'Its weight before capping.',
  capped_weight: 'Its weight once capping has ended.',
  selected: 'Whether it is in the selection or, for a group, how many of its securities are.',
  is_current: 'Whether it is in the index before the review.',
  constituents: 'How many securities of the index it has.',
  proposed_change: 'Its capped weight less its current weight.',
  kept: 'Whether the change is within the turnover threshold, so that it keeps its current weight.',
  exclusion: 'Which of the exclusions bars it.',
  passes: "Whether it meets the screen's test.",
  composite: 'The weighted mean of its z-scores, before the limit is applied.',
  rank: 'Its place in the ranking, from the best.',
  rank_coverage: 'The share of float cap in this and all better-ranked securities.',
  tilt: 'The factor by which its weight is multiplied, before all weights are scaled to 100%.',
  group_before: 'The weight of its whole group as this step begins.',
  group_after: 'The weight of its whole group as this step leaves it.',
  group_weight: 'The weight of its whole group as this step leaves it.',
  group_max: 'The most that its group may weigh.',
  issuer_before: "The weight of all its issuer's securities as this step begins.",
  issuer_after: "The weight of all its issuer's securities as this step leaves them.",
  limited_weight: 'Its weight once the limits on issuers are met.',
  binds: 'Whether the index stands at this limit.',
  held_by: 'The limit at which its weight stands.',
  group: 'The group of securities, or the variable, that the row is about.',
  securities: 'How many securities it has.',
  screened: 'The value that the screen tests.',
  tilted_by: 'The score from which its tilt is worked out.',
  'z_*': 'How many standard deviations its value lies from the mean.',
  size: 'The figure in proportion to which it is weighted.',
};

const OF_THE_VALUE_INDEX: Terms = {
  earnings_yield: '1 / P/E, from the forward ratio where there is one.',
  book_yield: '1 / P/B.',
  cash_flow_yield: '1 / (EV/CFO), or 1 / (P/CE) where that stands in.',
  earnings_source: 'The ratio from which the earnings yield was taken.',
  cash_flow_source: 'The ratio from which the cash flow yield was taken.',
  value_case: 'The case of Appendix II that its missing variables make it.',
  quality_case: 'The case of Appendix IV that its missing variables make it.',
  value_divisor: 'The sum of the weights of the variables that its sector uses.',
  quality_divisor: 'The sum of the weights of the variables that it has.',
  value_relative: "Its composite in standard deviations from its sector's mean, before the limit.",
  quality_relative: "Its composite in standard deviations from its sector's mean, before the limit.",
  country_share: "Its float cap over that of its country's securities in the parent.",
  coverage_so_far: "The share of its country's float cap in this and all securities picked before it.",
  pick_order: 'The order in which it came up for selection.',
  buffer_effect: 'What the buffer changed from the selection by rank alone.',
  value_rank: 'Its rank in the whole parent by value score, from the best.',
  quality_rank: 'Its rank in the Value Universe by quality score, from the best.',
  in_value_universe: 'Whether it is in the part of the parent that is best by value score.',
  standing: 'Whether its VC and QC scores are within their thresholds.',
  size_coverage: 'The share of float cap in this and all larger securities.',
  is_large: "Whether it counts as large under this step's rule.",
  tilted_weight: 'Its parent weight times its tilt, before the weights are scaled to 100%.',
  security_max: 'Its parent weight times the maximum multiple.',
  issuer_max: "The most that all its issuer's securities may weigh together.",
  capped_over_uncapped: 'The factor by which capping changed its weight.',
};

const OF_THE_FRONTIER_INDEX: Terms = {
  eligible: 'Whether it passes the screens of market, foreign room, liquidity and length of trading.',
  screen: 'The screen that it failed, if any.',
  atvr_floor: 'The ATVR that it must exceed, which is lower for a current constituent.',
  size_rank: 'Its rank in the parent by float cap, from the largest.',
  meets_minimum: 'Whether its float cap reaches the size minimum.',
  tier: 'Its class of priority. Tiers are taken in order, each from the largest security down.',
  cancelled: 'The addition or deletion that was cancelled because it is suspended.',
  country_capped_weight: 'Its weight once the two largest countries are capped.',
  phased_weight: 'Its weight after this phase of the transition.',
  outcome: 'The screen that these securities failed, or that they passed them all.',
};

const RATIO = 'Weight over maximum, or minimum over weight. Above 1, the bound is broken.';
const FINAL: Terms = { weight: FINAL_WEIGHT.definition };

export const REVIEW_GLOSSARY: Glossary = {
  anywhere: {
    ...Object.fromEntries(KEYS.map(({ name, definition }) => [name, definition])),
    ...OF_ANY_METHODOLOGY,
    ...OF_THE_VALUE_INDEX,
    ...OF_THE_FRONTIER_INDEX,
  },
  beside: {
    active_weight: { weight: 'Its weight in the index.', parent_weight: 'Its weight in the parent.' },
    current_weight: FINAL,
    selected: FINAL,
    country_name: {
      coverage: "The share of the country's float cap that is selected.",
      country_name: 'The name of the country.',
    },
    deviation: {
      count: 'How many securities have a value.',
      mean: 'The mean that is taken from each value to make its z-score.',
      deviation: 'The standard deviation by which each difference from the mean is divided.',
    },
    low_rank: {
      count: 'How many securities have a value.',
      low_rank: 'The rank, from the smallest, whose value is the lower limit.',
      low: 'Values below this are raised to it.',
      high_rank: 'The rank, from the smallest, whose value is the upper limit.',
      high: 'Values above this are lowered to it.',
      changed: 'How many values were moved to a limit.',
      variable: 'The variable whose outliers are pulled in.',
    },
    inside_factor: {
      constraint: 'The bound with the highest ratio, which this iteration meets.',
      weight: "The group's weight before this iteration.",
      moved: 'The weight that this iteration moved into or out of the group.',
      inside_factor: "The factor on each of the group's securities, which brings the group to its bound.",
      outside_factor: 'The factor on all other securities, which keeps the total at 100%.',
      iteration: 'The number of the iteration, from 1.',
    },
    bound: {
      bound: 'The minimum or maximum in force.',
      ratio: RATIO,
      constraint: 'The bound that the row is about.',
      weight: "The weight of the bound's group.",
    },
    after_iteration: {
      trigger: 'The bound that kept coming back with the same ratio.',
      from: 'The bound before this relaxation.',
      to: 'The bound after this relaxation.',
      after_iteration: 'The iteration after which the bound was loosened.',
      relaxation: "Which of the book's relaxations was applied.",
      constraint: 'The bound that was loosened.',
    },
    relaxed_max: {
      parent_weight: 'The weight in the parent from which its bounds are set.',
      min: 'The least that it may weigh, as first set.',
      max: 'The most that it may weigh, as first set.',
      relaxed_min: 'Its minimum after any relaxations.',
      relaxed_max: 'Its maximum after any relaxations.',
    },
    tier: {
      rule: 'The securities that this tier admits.',
    },
    before: {
      before: 'Its weight as this step begins.',
      after: 'Its weight as this step leaves it.',
      max: 'The most that it may weigh.',
    },
  },
};
