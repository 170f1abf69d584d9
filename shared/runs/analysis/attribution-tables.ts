import type {
  AttributionResult,
  GroupAttribution,
  SecurityAttribution,
} from '../../analytics/attribution.ts';
import { type Effects, sumOfEffects, totalOf } from '../../analytics/effects.ts';
import type { Measure } from '../../analytics/measure.ts';
import { count, decimal } from '../../core/format.ts';
import { compareText } from '../../core/math/compare.ts';
import type { OverviewBlock, ReportSheet } from '../../schema/report.ts';
import type { Grouping } from './groupings.ts';
import { lowerFirst, type Measures, measureTable, percentOperand as shown } from './measure-tables.ts';
import { relabelled } from './overview.ts';

const TERMS = {
  allocation: "(index weight − parent weight) × (group's return in the parent − parent's return)",
  selection: "parent weight × (group's return in the index − its return in the parent)",
  interaction: "(index weight − parent weight) × (group's return in the index − its return in the parent)",
} as const;

const LABELS = { allocation: 'Allocation', selection: 'Selection', interaction: 'Interaction' } as const;

/** A sum over days, each weighted by Carino's coefficient k of that day over K of the period. */
function linked<Subject>(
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

function currencyEffect<Subject>(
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

function effectMeasures(result: AttributionResult, currencyApart: boolean): Measures<GroupAttribution> {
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

/** A row for each group, in order of key, and then their total. */
export function groupSheet(
  result: AttributionResult,
  grouping: Grouping,
  currencyApart: boolean,
): ReportSheet {
  const total: GroupAttribution = {
    group: 'Total',
    index: { weight: 1, return: result.indexReturn },
    parent: { weight: 1, return: result.parentReturn },
    effects: sumOfEffects(result.groups.map(({ effects }) => effects)),
    localEffects: sumOfEffects(result.groups.map(({ localEffects }) => localEffects)),
  };
  const hasNames = result.groups.some(({ group }) => grouping.nameOf(group) !== group);
  return {
    id: `attribution.${grouping.name}`,
    hasTotal: true,
    title: `Attribution by ${lowerFirst(grouping.label)}`,
    ...measureTable(
      [...result.groups.toSorted((a, b) => compareText(a.group, b.group)), total],
      [
        ['group', grouping.label, 'text', ({ group }) => group],
        ...(hasNames
          ? [
              [
                'name',
                'Name',
                'text',
                (row: GroupAttribution) => (row === total ? null : grouping.nameOf(row.group)),
              ] as const,
            ]
          : []),
      ],
      effectMeasures(result, currencyApart),
      [
        ['weight', 'Index weight', 'percent', ({ index }) => index.weight],
        ['parent_weight', 'Parent weight', 'percent', ({ parent }) => parent.weight],
        ['return', 'Index return', 'percent', ({ index }) => index.return],
        ['parent_return', 'Parent return', 'percent', ({ parent }) => parent.return],
      ],
    ),
  };
}

/** Less than this, in every group, is no currency effect. */
const ROUNDING = 1e-9;

/** For print. Where exchange rates played a part, their effect stands apart. */
export function groupBlock(result: AttributionResult, grouping: Grouping): OverviewBlock {
  const hasCurrency = result.groups.some(
    ({ effects, localEffects }) => Math.abs(totalOf(effects) - totalOf(localEffects)) > ROUNDING,
  );
  const { id, title, columns } = groupSheet(result, grouping, hasCurrency);
  const effects = relabelled(columns, {
    allocation: '',
    selection: '',
    interaction: '',
    currency: '',
    total: 'Total',
  });
  return {
    id,
    title,
    hasTotal: true,
    columns: [columns[0]!, ...effects.map((each) => ({ ...each, format: 'percent' as const }))],
  };
}

/** The largest gain first. `securities` is by position. */
export function securitySheet(
  result: AttributionResult,
  grouping: Grouping,
  securities: readonly { readonly id: string; readonly name: string | null }[],
): ReportSheet {
  const term = "(index weight − parent weight) × (security's return − parent's return)";
  return {
    id: 'attribution.securities',
    title: 'Attribution by security',
    ...measureTable<SecurityAttribution>(
      result.securities.toSorted((a, b) => b.total - a.total),
      [
        ['security_id', 'Security', 'text', ({ position }) => securities[position]!.id],
        ['name', 'Name', 'text', ({ position }) => securities[position]!.name],
        ['group', grouping.label, 'text', ({ group }) => group],
      ],
      {
        total: linked(result, 'Total effect', term, ({ total }) => total),
        currency: {
          ...currencyEffect(({ total, localTotal }) => [total, localTotal]),
          label: 'Of which currency',
        },
      },
      [
        ['weight', 'Index weight', 'weight', ({ indexWeight }) => indexWeight],
        ['parent_weight', 'Parent weight', 'weight', ({ parentWeight }) => parentWeight],
      ],
    ),
  };
}
