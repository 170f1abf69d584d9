/** The figures of attribution, each with its formula. */
import type { AttributionResult, GroupAttribution } from '../../analytics/attribution.ts';
import { type Effects, totalOf } from '../../analytics/effects.ts';
import type { Measure } from '../../analytics/measure.ts';
import { count, decimal } from '../../core/format.ts';
import { type Measures, percentOperand as shown } from './measure-tables.ts';

const TERMS = {
  allocation: "(index weight − parent weight) × (group's return in the parent − parent's return)",
  selection: "parent weight × (group's return in the index − its return in the parent)",
  interaction: "(index weight − parent weight) × (group's return in the index − its return in the parent)",
} as const;

const LABELS = { allocation: 'Allocation', selection: 'Selection', interaction: 'Interaction' } as const;

/** A sum over days, each weighted by Carino's coefficient k of that day over K of the period. */
export function linked<Subject>(
  { days, coefficient }: AttributionResult,
  label: string,
  term: string,
  of: (subject: Subject) => number,
): Measure<Subject> {
  return {
    label,
    format: 'return',
    formula: `Σ over the days of k × ${term} / K, where k and K are Carino's coefficients of the day and of the period`,
    of,
    numbers: (subject) =>
      `${shown(of(subject) * coefficient)} over ${count(days, 'day')} / ${decimal(coefficient, 6)}`,
  };
}

export function currencyEffect<Subject>(
  totals: (subject: Subject) => readonly [usd: number, local: number],
): Measure<Subject> {
  return {
    label: 'Currency',
    format: 'return',
    formula: 'total effect on returns in USD − total effect on local returns',
    of: (subject) => totals(subject)[0] - totals(subject)[1],
    numbers: (subject) => totals(subject).map(shown).join(' − '),
  };
}

export function effectMeasures(
  result: AttributionResult,
  currencyApart: boolean,
): Measures<GroupAttribution> {
  const effectsOf = ({ effects, localEffects }: GroupAttribution): Effects =>
    currencyApart ? localEffects : effects;
  const effect = (name: keyof Effects): Measure<GroupAttribution> =>
    linked(
      result,
      LABELS[name],
      TERMS[name] + (currencyApart ? ' in local currency' : ''),
      (group) => effectsOf(group)[name],
    );
  const parts: Measures<GroupAttribution> = {
    allocation: effect('allocation'),
    selection: effect('selection'),
    interaction: effect('interaction'),
    ...(currencyApart && {
      currency: currencyEffect(({ effects, localEffects }) => [totalOf(effects), totalOf(localEffects)]),
    }),
  };
  return {
    ...parts,
    total: {
      label: 'Total effect',
      format: 'return',
      formula: Object.keys(parts).join(' + '),
      of: ({ effects }) => totalOf(effects),
      numbers: (group) =>
        Object.values(parts)
          .map(({ of }) => shown(of(group)!))
          .join(' + '),
    },
  };
}

const SIDES = { index: 'Index', parent: 'Parent' } as const;

type Side = keyof typeof SIDES;

export function averageWeight<Subject>(
  { days }: AttributionResult,
  side: Side,
  format: 'percent' | 'weight',
  of: (subject: Subject) => number,
): Measure<Subject> {
  return {
    label: `${SIDES[side]} weight`,
    format,
    formula: `Σ over the days of its weight in the ${side} at the open / number of days`,
    of,
    numbers: (subject) => `${shown(of(subject) * days)} / ${decimal(days, 0)}`,
  };
}

const compoundedReturn = (side: Side): Measure<GroupAttribution> => ({
  label: `${SIDES[side]} return`,
  format: 'percent',
  formula: `Π (1 + its contribution / its weight) − 1, over the days on which the ${side} held it`,
  of: (group) => group[side].return,
  numbers: (group) => `${decimal(1 + group[side].return!, 6)} − 1`,
  whyEmpty: () => `The ${side} held none of it in this period.`,
});

export const holdingMeasures = (result: AttributionResult): Measures<GroupAttribution> => ({
  weight: averageWeight(result, 'index', 'percent', ({ index }) => index.weight),
  parent_weight: averageWeight(result, 'parent', 'percent', ({ parent }) => parent.weight),
  return: compoundedReturn('index'),
  parent_return: compoundedReturn('parent'),
});
