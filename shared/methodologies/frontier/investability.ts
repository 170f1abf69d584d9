import { z } from 'zod';
import { addMonths, toDay, toIso } from '../../core/calendar/day.ts';
import { InputError } from '../../core/errors.ts';
import { count, exactPercent, figure, listOf, percent, securities } from '../../core/format.ts';
import { exceeds } from '../../core/math/compare.ts';
import { groupRows, range } from '../../core/math/groups.ts';
import { sumAt } from '../../core/math/sum.ts';
import { countryName } from '../../core/reference/countries.ts';
import { type Column, column, numberColumn, numbersOf, tabulate } from '../../core/table.ts';
import { PARENT_WEIGHT } from '../../review/columns.ts';
import { incumbentsOf } from '../../review/incumbents.ts';
import { defineStep, type StepContext } from '../../review/step.ts';
import type { Warning } from '../../review/trace.ts';
import { inputColumn } from '../../review/universe.ts';
import {
  countParameter,
  listParameter,
  presented,
  shareParameter,
  timesParameter,
} from '../../schema/parameters/parameter.ts';

/** Appendix I, as of May 2017. */
const ELIGIBLE_MARKETS = 'AR BH BD HR EE JO KZ KE KW LB LT MU MA NG OM RO RS SI LK TN VN'.split(' ');

const isEmpty = ({ values }: Column): boolean => values.every((value) => value === null);

function gapWarnings({ universe }: StepContext, atvr: Column, room: Column, firstTrade: Column): Warning[] {
  const lacking = ({ values }: Column): string[] => universe.ids.filter((_, row) => values[row] === null);
  const partly = (of: Column, consequence: string): string | false => {
    const ids = lacking(of);
    return (
      ids.length > 0 &&
      !isEmpty(of) &&
      `${of.label} is missing for ${securities(ids.length)}, ${consequence}: ${listOf(ids)}.`
    );
  };
  const absent = [atvr, room, firstTrade].filter(isEmpty).map(({ name }) => name);
  return [
    absent.length > 0 &&
      `The data has no ${listOf(absent, 3, 'or')}, so ${absent.length > 1 ? 'those screens are' : 'that screen is'} not applied.${isEmpty(atvr) ? ' ATVR can also be calculated from prices with volumes.' : ''}`,
    partly(atvr, 'which fail that screen'),
    partly(firstTrade, 'which pass that screen'),
  ].flatMap((message) => (message ? [{ message }] : []));
}

export const investabilityStep = defineStep({
  type: 'investability',
  decides: ['eligible', 'parent_weight', 'screen'],
  needs: ['liquidity', 'date'],
  parameters: z.object({
    markets: listParameter('countries', {
      label: 'Eligible markets',
      default: ELIGIBLE_MARKETS,
      reading: true,
      help: 'Only securities of these countries are eligible.',
    }),
    atvr: presented(shareParameter('ATVR above', 0.1, 0, 10), {
      help: 'The annualized traded value ratio that a newcomer must exceed.',
      prominence: 'main',
    }),
    atvr_buffer: presented(timesParameter('Part of it for a constituent', 2 / 3, 0, 1), {
      help: 'A current constituent needs only this part of the ATVR that a newcomer needs.',
    }),
    months: presented(countParameter('Months of trading', 2, 0, 120), {
      help: 'How long a security must have traded before the review.',
    }),
  }),

  describe: ({ atvr, atvr_buffer, months }) => ({
    title: 'Screens',
    section: '2.1, 3.1.1, 3.1.2',
    rule: `A security is eligible if its market is on the list, it has foreign room, its ATVR is above ${exactPercent(atvr)}, and it has traded for ${count(months, 'month')}. A current constituent needs an ATVR of only ${figure(atvr * atvr_buffer * 100, 4)}%.`,
    formulas: [`first trade ≤ the review's date − ${count(months, 'calendar month')}`],
  }),

  run(context, settings) {
    const { universe, date, selected } = context;
    const [atvr, room, firstTrade] = ['atvr', 'low_foreign_room', 'first_trade_date'].map((name) =>
      inputColumn(universe, name),
    ) as [Column, Column, Column];
    if (date === undefined && !isEmpty(firstTrade))
      throw new InputError([
        {
          cause: 'The length of trading is counted up to the date of the review, and none is given.',
          option: '--date',
        },
      ]);

    const latest = date === undefined ? null : toIso(addMonths(toDay(date), -settings.months));
    const floors = incumbentsOf(context).map((isIn) => settings.atvr * (isIn ? settings.atvr_buffer : 1));
    const [ratios, hasAtvr] = [numbersOf(atvr), !isEmpty(atvr)];
    const failures = range(universe.size).map((row) => {
      if (!selected[row]) return 'Dropped by an earlier step';
      if (!settings.markets.includes(universe.countries[row]!)) return 'Not in an eligible market';
      if (room.values[row] === true) return 'Fails the foreign room screen';
      if (hasAtvr && !exceeds(ratios[row]!, floors[row]!)) return 'Fails the ATVR screen';
      return String(firstTrade.values[row] ?? '') > (latest ?? '')
        ? 'Fails the length of trading screen'
        : null;
    });
    const eligible = failures.map((failure) => failure === null);
    const outcomes = failures.map((failure) => failure ?? 'Eligible');
    if (!eligible.includes(true) && (context.kind === 'initial' || context.kind === 'semi-annual')) {
      const tally = [...groupRows(outcomes)].map(([outcome, rows]) => `${outcome}: ${rows.length}`);
      throw new InputError(`No security passes the screens. ${tally.join('. ')}.`);
    }

    return {
      selected: eligible,
      reasons: outcomes,
      warnings: gapWarnings(context, atvr, room, firstTrade),
      columns: [
        column('eligible', 'Eligible', 'boolean', eligible),
        column('screen', 'Outcome', 'text', outcomes),
        atvr,
        numberColumn('atvr_floor', 'ATVR needed', 'percent', floors),
        room,
        firstTrade,
        context.column(PARENT_WEIGHT),
      ],
      tables: [
        {
          title: 'Outcomes',
          columns: tabulate(
            [...groupRows(outcomes)],
            [
              ['outcome', 'Outcome', 'text', ([outcome]) => outcome],
              ['securities', 'Securities', 'integer', ([, rows]) => rows.length],
              ['parent_weight', 'Parent weight', 'weight', ([, rows]) => sumAt(universe.parentWeights, rows)],
            ],
          ),
        },
      ],
      charts: [
        {
          type: 'plane',
          title: 'Liquidity against size',
          x: 'atvr',
          y: 'parent_weight',
          colour: 'screen',
          isLogarithmic: true,
          xMarkers: [{ label: `ATVR ${exactPercent(settings.atvr)}`, value: settings.atvr }],
          yMarkers: [],
        },
      ],
      detail: { latest, hasAtvr },
    };
  },

  explain(security, { latest, hasAtvr }, { markets }) {
    const [atvr, firstTrade] = [security.number('atvr'), security.text('first_trade_date')];
    const liquidity = `${Number.isNaN(atvr) ? 'missing' : percent(atvr)} against ${percent(security.number('atvr_floor'))}`;
    return {
      verdict: `${security.text('screen')}.`,
      workings: [
        {
          label: countryName(security.country),
          result: markets.includes(security.country) ? 'on the list' : 'not on the list',
        },
        { label: 'Low foreign room', result: security.flag('low_foreign_room') ? 'yes' : 'no' },
        { label: 'ATVR', result: hasAtvr ? liquidity : 'not screened' },
        { label: 'First trade', result: firstTrade ? `${firstTrade} against ${latest ?? ''}` : 'not given' },
      ],
    };
  },
});
