import type {
  AttributionResult,
  GroupAttribution,
  SecurityAttribution,
} from '../../analytics/attribution.ts';
import { sumOfEffects, totalOf } from '../../analytics/effects.ts';
import { compareText } from '../../core/math/compare.ts';
import type { OverviewBlock, ReportSheet } from '../../schema/report.ts';
import {
  averageWeight,
  currencyEffect,
  effectMeasures,
  holdingMeasures,
  linked,
} from './attribution-measures.ts';
import type { Grouping } from './groupings.ts';
import { lowerFirst, measureTable } from './measure-tables.ts';
import { relabelled } from './overview.ts';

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
      { ...effectMeasures(result, currencyApart), ...holdingMeasures(result) },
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
        weight: averageWeight(result, 'index', 'weight', ({ indexWeight }) => indexWeight),
        parent_weight: averageWeight(result, 'parent', 'weight', ({ parentWeight }) => parentWeight),
      },
    ),
  };
}
