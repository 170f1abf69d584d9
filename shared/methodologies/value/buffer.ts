import { z } from 'zod';
import { InputError } from '../../core/errors.ts';
import { decimal, exactPercent, percent } from '../../core/format.ts';
import { exceeds, reaches } from '../../core/math/compare.ts';
import { Sum } from '../../core/math/sum.ts';
import { column, numberColumn } from '../../core/table.ts';
import { headLength, type Ranking } from '../../review/ranking.ts';
import { defineStep } from '../../review/step.ts';
import { booleanParameter, presented, shareParameter } from '../../schema/parameters/parameter.ts';
import { COUNTRY_COVERAGE, COUNTRY_RANK, SCORES } from './columns.ts';
import {
  checkCoverage,
  countryRankings,
  coverageChart,
  coverageOf,
  coverageTable,
} from './country-coverage.ts';
import { selectionStep } from './selection.ts';

const parameters = z.object({
  lower: presented(shareParameter('Lower buffer', 0.15), {
    help: 'Securities ranked within this coverage of their country are picked first, constituents or not.',
  }),
  upper: presented(shareParameter('Upper buffer', 0.45), {
    help: 'Current constituents ranked within this coverage of their country are picked before other securities.',
    prominence: 'main',
  }),
  apply_limit: booleanParameter({
    label: 'Apply the coverage limit here too',
    default: true,
    reading: true,
    help: 'Whether the last security picked is dropped again if it lifts its country above the coverage limit.',
  }),
});

type Tier = 'priority' | 'buffer' | 'fill';

interface Pick {
  readonly row: number;
  readonly tier: Tier;
  /** Of the securities picked so far, this one included. */
  readonly coverage: number;
}

function pickInCountry(
  country: Ranking,
  isCurrent: readonly boolean[],
  target: number,
  { lower, upper }: z.output<typeof parameters>,
): Pick[] {
  const priorityEnd = headLength(country, lower);
  const bufferEnd = headLength(country, upper);
  const queues: Record<Tier, number[]> = { priority: [], buffer: [], fill: [] };
  country.rows.forEach((row, place) => {
    const tier = place < priorityEnd ? 'priority' : place < bufferEnd && isCurrent[row] ? 'buffer' : 'fill';
    queues[tier].push(place);
  });

  const picks: Pick[] = [];
  const covered = new Sum();
  for (const tier of ['priority', 'buffer', 'fill'] as const) {
    for (const place of queues[tier]) {
      if (tier !== 'priority' && reaches(covered.value, target)) return picks;
      picks.push({ row: country.rows[place]!, tier, coverage: covered.add(country.shares[place]!).value });
    }
  }
  return picks;
}

export const bufferStep = defineStep({
  type: 'country_buffer',
  decides: ['selected', 'value_score', 'buffer_effect'],
  parameters,

  conflict: ({ lower, upper }) =>
    lower > upper
      ? `the lower buffer (${exactPercent(lower)}) must not be above the upper buffer (${exactPercent(upper)})`
      : null,

  describe: ({ lower, upper, apply_limit }) => ({
    title: 'Buffer rule',
    section: '3.1.1',
    rule:
      `To spare turnover, each country is filled again: first its top ${exactPercent(lower)}, then current constituents ranked within its top ${exactPercent(upper)}, then the best of the rest, stopping at the coverage target.` +
      (apply_limit ? ' The coverage limit still applies to the last one added.' : ''),
    formulas: ["coverage so far = float cap of the securities picked / the country's float cap"],
  }),

  run(context, settings) {
    const { currentMembers: isCurrent, universe } = context;
    if (context.kind === 'initial' || !isCurrent) {
      return { skipped: 'A first construction has no current constituents to favour.' };
    }
    const { target, limit } = context.detail(selectionStep);
    const [lowerText, targetText, upperText] = [settings.lower, target, settings.upper].map(exactPercent) as [
      string,
      string,
      string,
    ];
    if (settings.lower > target || settings.upper < target) {
      throw new InputError(
        `The coverage target (${targetText}) must lie between the lower buffer (${lowerText}) and the upper buffer (${upperText}).`,
      );
    }

    const wording: Record<Tier, string> = {
      priority: `In the top ${lowerText} of its country`,
      buffer: `A current constituent in the top ${upperText} of its country`,
      fill: `Next by value score while its country's coverage was below ${targetText}`,
    };
    const passedOver = `Its country's coverage reached ${targetText} before its turn`;
    const selected = new Array<boolean>(universe.size).fill(false);
    const reasons = new Array<string>(universe.size).fill(passedOver);
    const order = new Float64Array(universe.size).fill(NaN);
    const coverageSoFar = order.slice();

    const rankings = countryRankings(context);
    for (const country of rankings.values()) {
      const picks = pickInCountry(country, isCurrent, target, settings);
      picks.forEach(({ row, tier, coverage }, i) => {
        const isDropped = settings.apply_limit && i === picks.length - 1 && exceeds(coverage, limit);
        selected[row] = !isDropped;
        reasons[row] = isDropped
          ? `Dropped: it would lift its country's coverage above ${exactPercent(limit)}`
          : wording[tier];
        order[row] = i + 1;
        coverageSoFar[row] = coverage;
      });
    }

    const effects = selected.map((isIn, row) =>
      isIn === context.selected[row] ? null : isIn ? 'Brought in' : 'Pushed out',
    );
    const countries = coverageOf(context, rankings, selected);
    return {
      selected,
      reasons,
      warnings: checkCoverage(countries, limit),
      columns: [
        ...[SCORES.value, COUNTRY_RANK, COUNTRY_COVERAGE].map((key) => context.column(key)),
        column('is_current', 'Current constituent', 'boolean', isCurrent),
        numberColumn('pick_order', 'Pick', 'integer', order),
        numberColumn('coverage_so_far', 'Coverage so far', 'percent', coverageSoFar),
        column('selected', 'Selected', 'boolean', selected),
        column('buffer_effect', 'Against plain selection', 'text', effects),
        column('reason', 'Reason', 'text', reasons),
      ],
      outputs: ['selected'],
      tables: [coverageTable(countries)],
      charts: [
        coverageChart([
          { label: `Lower ${lowerText}`, value: settings.lower },
          { label: `Target ${targetText}`, value: target },
          { label: `Upper ${upperText}`, value: settings.upper },
        ]),
      ],
      detail: null,
    };
  },

  explain(security) {
    const order = security.number('pick_order');
    const effect = security.text('buffer_effect');
    const picked = {
      label: `Coverage after pick ${decimal(order, 0)}, this security`,
      result: percent(security.number('coverage_so_far'), 3),
    };
    return {
      verdict: `${security.text('reason')}.${effect ? ` ${effect} by the buffer rule.` : ''}`,
      workings: [
        { label: 'Current constituent', result: security.flag('is_current') ? 'Yes' : 'No' },
        ...(Number.isNaN(order) ? [] : [picked]),
      ],
    };
  },
});
