import { z } from 'zod';
import { ownBoundsParameter } from '../../../review/own-bounds.ts';
import {
  choiceParameter,
  columnParameter,
  entriesParameter,
  presented,
  shareParameter,
  timesParameter,
} from '../../../schema/parameters/parameter.ts';
import { parseExposureLimit } from './exposures.ts';

const OBJECTIVES = {
  min_variance: 'Least variance',
  min_tracking_error: 'Least tracking error',
  max_score: 'Highest score',
} as const;

/** A limit that is left at its largest value does not apply: 100% for a share, and this for a multiple. */
export const NO_MULTIPLE = 1_000_000;

const limit = (
  label: string,
  help: string,
  likelyMax: number,
  prominence?: 'main' | 'advanced',
): z.ZodDefault<z.ZodNumber> =>
  presented(shareParameter(label, 1), { help: `${help} At 100% it does not apply.`, likelyMax, prominence });

export const optimizeParameters = z.object({
  objective: choiceParameter({
    label: 'Objective',
    choices: OBJECTIVES,
    default: 'min_variance',
    help: 'What the weights are chosen for. Variance and tracking error are as the risk model predicts them.',
    prominence: 'main',
  }),
  score: presented(columnParameter('The score', 'score'), {
    help: 'The column whose weighted mean is made as high as the limits allow.',
    onlyWhen: ['objective', 'max_score'],
  }),
  security_max: limit('Security maximum', 'The most that one security may weigh.', 0.1, 'main'),
  security_multiple: presented(
    timesParameter('At most its parent weight times', NO_MULTIPLE, 1, NO_MULTIPLE),
    {
      likelyMax: 50,
      help: 'The most that a security may weigh, as a multiple of its weight in the parent. At 1,000,000 it does not apply.',
    },
  ),
  issuer_max: limit('Issuer maximum', "The most that one issuer's securities may weigh together.", 0.2),
  sector_band: limit(
    'Sector band',
    "How far a sector may be above or below the parent's weight.",
    0.2,
    'main',
  ),
  country_band: limit(
    'Country band',
    "How far a country may be above or below the parent's weight.",
    0.2,
    'main',
  ),
  tracking_error_max: limit(
    'Tracking error maximum',
    'The most predicted tracking error a year.',
    0.1,
    'main',
  ),
  turnover_max: limit('Turnover maximum', 'The most one-way turnover from the current weights.', 1, 'main'),
  exposures: entriesParameter({
    label: 'Limits on exposures',
    example: 'value_score>=parent+0.5',
    keepsCase: true,
    holds: 'exposure limits',
    accepts: (entry) => parseExposureLimit(entry) !== null,
    help: "Limits on a column's weighted mean: a number, or the parent's mean with something added or multiplied, as in pb<=2 or carbon<=parent*0.5.",
  }),
  bounds: ownBoundsParameter(),
  group_by: presented(columnParameter('Also limit each', '', 'No further groups'), {
    help: 'A column, such as an industry or a region, whose groups take the next two limits.',
    prominence: 'advanced',
  }),
  group_max: limit('Group maximum', 'The most that one such group may weigh.', 1, 'advanced'),
  group_band: limit(
    'Group band',
    "How far one such group may be above or below the parent's weight.",
    0.2,
    'advanced',
  ),
  when_impossible: choiceParameter({
    label: 'If the limits cannot all hold',
    choices: { refuse: 'Refuse', loosen: 'Loosen and warn' },
    default: 'refuse',
    help: 'Turnover gives way first, then tracking error, exposures, bands and last the maximums, each by the least that is needed.',
  }),
});

export type OptimizeSettings = z.output<typeof optimizeParameters>;
