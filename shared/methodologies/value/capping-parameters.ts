/** The parameters of EM Value Factor Select's capping (Appendix V.A and V.D). */
import { z } from 'zod';
import { ownBoundsParameter } from '../../review/own-bounds.ts';
import {
  countParameter as whole,
  listParameter,
  presented,
  shareParameter,
  timesParameter as times,
} from '../../schema/parameters/parameter.ts';

export const boundParameters = z.object({
  issuer_max: presented(shareParameter('Issuer maximum', 0.05, 0.0001), {
    help: 'The most that all the securities of one issuer may weigh together.',
    prominence: 'main',
  }),
  parent_multiple: presented(times('Maximum multiple of parent weight', 20, 1, 1_000_000), {
    help: 'No security or issuer may weigh more than this many times its weight in the parent.',
  }),
  sector_min: presented(times('Sector minimum, of parent weight', 0.95, 0, 1), {
    help: 'Each sector must keep at least this multiple of its weight in the parent.',
    prominence: 'main',
  }),
  sector_max: presented(times('Sector maximum, of parent weight', 1.05, 1, 1000), {
    help: 'No sector may exceed this multiple of its weight in the parent.',
    prominence: 'main',
  }),
  ifrs_band: presented(shareParameter('Band of a large IFRS country (±)', 0.05), {
    help: 'How far a large country that reports under IFRS may be above or below its weight in the parent.',
    prominence: 'main',
  }),
  non_ifrs_band: presented(shareParameter('Band of a large non-IFRS country (±)', 0.025), {
    help: 'How far a large country that does not report under IFRS may be above or below its weight in the parent.',
    prominence: 'main',
  }),
  small_country: presented(shareParameter('A country is small up to', 0.025), {
    help: 'A country with no more than this weight in the parent is small, and has a maximum but no minimum.',
  }),
  small_ifrs_multiple: presented(times('Multiple for a small IFRS country', 3, 1, 1000), {
    help: 'A small country that reports under IFRS may weigh at most this many times its weight in the parent.',
  }),
  small_non_ifrs_multiple: presented(times('Multiple for a small non-IFRS country', 3, 1, 1000), {
    help: 'A small country that does not report under IFRS may weigh at most this many times its weight in the parent.',
  }),
  small_non_ifrs_band: presented(shareParameter('Band of a small non-IFRS country (+)', 0.025), {
    help: 'A small country that does not report under IFRS may be at most this far above its weight in the parent.',
  }),
  non_ifrs: listParameter('countries', {
    label: 'Non-IFRS countries',
    default: ['CN', 'IN', 'ID', 'EG', 'VN'],
    reading: true,
    help: 'The countries whose companies do not report under IFRS, and which take the non-IFRS bounds.',
  }),
  bounds: ownBoundsParameter(),
});

export const cappingParameters = boundParameters.extend({
  max_iterations: presented(whole('Most iterations', 2000, 0, 20_000), {
    help: 'Capping stops after this many iterations, even if bounds are still broken.',
    prominence: 'advanced',
  }),
  decimals: presented(whole('Decimals of the ratio', 5, 1, 12), {
    help: 'A bound holds once the ratio of weight to bound, rounded to this many decimals, is at most 1.',
    prominence: 'advanced',
  }),
  max_repeats: presented(whole('Repeats before relaxing', 10, 1, 20_000), {
    help: 'Bounds are relaxed once the same bound has been the worst, at the same ratio, more than this many times.',
    prominence: 'advanced',
  }),
  country_min_step: presented(shareParameter('Relax country minimums by', 0.01), {
    help: "Each relaxation of the countries' minimums lowers them by this much.",
    prominence: 'advanced',
  }),
  country_min_steps: presented(whole('Country minimum relaxations', 5, 0, 100), {
    help: "How many times the countries' minimums may be relaxed.",
    prominence: 'advanced',
  }),
  sector_min_factor: presented(times('Relax sector minimums to', 0.95, 0, 1), {
    help: "Each relaxation of the sectors' minimums multiplies them by this.",
    prominence: 'advanced',
  }),
  sector_min_steps: presented(whole('Sector minimum relaxations', 5, 0, 100), {
    help: "How many times the sectors' minimums may be relaxed.",
    prominence: 'advanced',
  }),
  country_max_step: presented(shareParameter('Relax country maximums by', 0.01), {
    help: "Each relaxation of the countries' maximums raises them by this much.",
    prominence: 'advanced',
  }),
  country_max_steps: presented(whole('Country maximum relaxations', 5, 0, 100), {
    help: "How many times the countries' maximums may be relaxed.",
    prominence: 'advanced',
  }),
});
