import { z } from 'zod';
import { listOf } from '../../core/format.ts';
import { countryName } from '../../core/reference/countries.ts';
import { column } from '../../core/table.ts';
import { explainMove, narrowed } from '../../review/reweighting.ts';
import { defineStep } from '../../review/step.ts';
import { entriesParameter, listParameter } from '../../schema/parameters/parameter.ts';

export const exclusionsStep = defineStep({
  type: 'exclusions',
  decides: ['exclusion'],
  parameters: z.object({
    securities: entriesParameter({
      label: 'Securities left out',
      example: '005930',
      keepsCase: true,
      holds: 'securities',
      accepts: (entry) => entry !== '',
      help: 'The identifiers of securities that cannot be selected.',
    }),
    countries: listParameter('countries', {
      label: 'Countries left out',
      default: [],
      help: 'No security of these countries can be selected.',
    }),
    sectors: listParameter('sectors', {
      label: 'Sectors left out',
      default: [],
      help: 'No security of these sectors can be selected.',
    }),
  }),

  describe: ({ securities, countries, sectors }) => ({
    title: 'Exclusions',
    section: '',
    rule: `These cannot be selected: ${listOf([...countries.map(countryName), ...sectors, ...securities], 8) || 'none'}. They stay in the parent, so its weights and every score are as before.`,
    formulas: [],
  }),

  run(context, { securities, countries, sectors }) {
    const { universe } = context;
    const named = new Set(securities);
    const reasons = universe.ids.map((id, row) => {
      if (named.has(id)) return 'Excluded by name';
      if (countries.includes(universe.countries[row]!)) return 'Its country is excluded';
      return sectors.includes(universe.sectors[row]!) ? 'Its sector is excluded' : null;
    });
    const unknown = securities.filter((id) => !universe.ids.includes(id));
    return {
      ...narrowed(context, 'Exclusions', reasons, [column('exclusion', 'Exclusion', 'text', reasons)]),
      allowed: context.allowed.map((isAllowed, row) => isAllowed && reasons[row] === null),
      warnings:
        unknown.length > 0 ? [{ message: `Excluded, but not in the universe: ${listOf(unknown)}.` }] : [],
      detail: {},
    };
  },

  explain: (security) => ({
    verdict: `${security.text('exclusion') || 'Not excluded'}.`,
    ...explainMove(security, 'Exclusions'),
  }),
});
