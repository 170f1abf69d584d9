/** An index's exposure to a column is the weighted mean of its values. */
import { listOf, securities } from '../../../core/format.ts';
import { range } from '../../../core/math/groups.ts';
import { sum, sumAt } from '../../../core/math/sum.ts';
import { type Column, numbersOf } from '../../../core/table.ts';
import type { Side } from '../../../optimize/capping/bounds.ts';
import type { Universe } from '../../../review/universe.ts';
import { parseShare } from '../../../schema/parameters/text.ts';

/** The bound is `multiple` times the parent's exposure, plus `offset`. */
interface ExposureLimit {
  readonly column: string;
  readonly side: Side;
  readonly multiple: number;
  readonly offset: number;
}

export function parseExposureLimit(entry: string): ExposureLimit | null {
  const [, name = '', sign, bound = ''] = /^([^<>=]+)([<>])=(.+)$/.exec(entry) ?? [];
  const [isValid, parent, operator = '', number = ''] =
    /^(parent)?([-+*])?([\d.]+%?)?$/.exec(bound.replaceAll(' ', '')) ?? [];
  const value = parseShare(number || '0') * (operator === '-' ? -1 : 1);
  const isComplete = parent ? Boolean(operator) === Boolean(number) : number !== '' && operator !== '*';
  if (!isValid || !isComplete || !Number.isFinite(value)) return null;
  const [multiple, offset] = operator === '*' ? [value, 0] : [parent ? 1 : 0, value];
  return { column: name.trim(), side: sign === '<' ? 'max' : 'min', multiple, offset };
}

/** A missing z-score counts as 0, as it does in the measures. Any other missing value counts as the parent's mean. */
export function exposureValues(
  column: Column,
  { ids, parentWeights }: Pick<Universe, 'ids' | 'parentWeights'>,
): { values: Float64Array; warnings: string[] } {
  const given = numbersOf(column);
  const known = range(given.length).filter((row) => !Number.isNaN(given[row]));
  const isScore = column.format === 'score';
  const filler = isScore
    ? 0
    : sum(known.map((row) => given[row]! * parentWeights[row]!)) / sumAt(parentWeights, known);
  const lacking = ids.filter((_, row) => Number.isNaN(given[row]));
  return {
    values: given.map((value) => (Number.isNaN(value) ? filler : value)),
    warnings:
      lacking.length > 0
        ? [
            `${column.label} is missing for ${securities(lacking.length)}, where it counts as ${isScore ? '0' : "the parent's mean"}: ${listOf(lacking)}.`,
          ]
        : [],
  };
}
