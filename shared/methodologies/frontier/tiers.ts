/** Frontier Markets 100's rankings of priority (sections 2.3, 3.1.4 and 3.2.2). */
import { z } from 'zod';
import { figure } from '../../core/format.ts';
import { exceeds, reaches } from '../../core/math/compare.ts';
import type { ReviewKind } from '../../review/trace.ts';
import { countParameter, presented, timesParameter } from '../../schema/parameters/parameter.ts';

export const countParameters = z.object({
  min: presented(countParameter('Fewest constituents', 85, 1, 100_000), {
    help: 'If fewer securities qualify, smaller ones are added until there are this many.',
    prominence: 'main',
  }),
  max: presented(countParameter('Most constituents', 115, 1, 100_000), {
    help: 'If more securities qualify, only this many are taken, by priority.',
    prominence: 'main',
  }),
  keep: presented(timesParameter('A constituent is counted from', 2 / 3, 0, 1), {
    help: 'A current constituent is counted if its float cap is at least this multiple of the size minimum.',
  }),
  priority: presented(timesParameter('A newcomer has priority from', 1.5, 1, 100), {
    help: 'When too many qualify, a newcomer of at least this multiple of the size minimum comes before constituents below the minimum.',
  }),
  keep_when_short: presented(timesParameter('When short, a constituent from', 1 / 3, 0, 1), {
    help: 'When too few qualify, constituents of at least this multiple of the size minimum are added first.',
  }),
  add_when_short: presented(timesParameter('When short, a newcomer from', 2 / 3, 0, 1), {
    help: 'When too few qualify, newcomers of at least this multiple of the size minimum are added next.',
  }),
  quarterly: presented(timesParameter('A quarterly addition is above', 1.8, 0, 100), {
    help: 'A quarterly review adds only securities above this multiple of the size minimum.',
  }),
});

type Settings = z.output<typeof countParameters>;

export interface Candidate {
  readonly isEligible: boolean;
  readonly isIncumbent: boolean;
  /** Of the size minimum. */
  readonly multiple: number;
}

export interface Tier {
  readonly label: string;
  readonly admits: (candidate: Candidate) => boolean;
}

/** Tiers are taken in order, each from the largest security down, until there are `places` constituents. */
export interface Priorities {
  readonly tiers: readonly Tier[];
  readonly places: number;
  /** The number that decided which ranking applies; null where nothing is counted. */
  readonly counted: number | null;
}

function tier(isIncumbent: boolean, from: number): Tier {
  return {
    label: `${isIncumbent ? 'Constituent' : 'Newcomer'}, ${from > 0 ? `from ${figure(from, 3)}× the minimum` : 'smaller still'}`,
    admits: (each) => each.isEligible && each.isIncumbent === isIncumbent && reaches(each.multiple, from),
  };
}

export function prioritiesFor(
  kind: ReviewKind,
  candidates: readonly Candidate[],
  settings: Settings,
): Priorities {
  const stays: Tier = { label: 'A constituent, which stays', admits: ({ isIncumbent }) => isIncumbent };
  if (kind === 'phase')
    return {
      tiers: [{ ...stays, label: 'In the target of the transition' }],
      places: Infinity,
      counted: null,
    };
  if (kind === 'quarterly') {
    const joins: Tier = {
      label: `Newcomer, above ${figure(settings.quarterly, 3)}× the minimum`,
      admits: ({ isEligible, multiple }) => isEligible && exceeds(multiple, settings.quarterly),
    };
    return { tiers: [stays, joins], places: Infinity, counted: null };
  }

  const base =
    kind === 'initial'
      ? [{ ...tier(false, 1), label: 'Meets the minimum' }]
      : [tier(true, settings.keep), tier(false, 1)];
  const counted = candidates.filter((each) => base.some(({ admits }) => admits(each))).length;
  if (counted > settings.max) {
    const first = kind === 'initial' ? [] : [tier(true, 1), tier(false, settings.priority)];
    return { tiers: [...first, ...base], places: settings.max, counted };
  }
  if (counted >= settings.min) return { tiers: base, places: counted, counted };
  const reserves =
    kind === 'initial'
      ? [{ ...tier(false, 0), label: 'Below the minimum' }]
      : [
          tier(true, settings.keep_when_short),
          tier(false, settings.add_when_short),
          tier(true, 0),
          tier(false, 0),
        ];
  return { tiers: [...base, ...reserves], places: settings.min, counted };
}
