import type { Difference, Verification } from '../../shared/api/workspace.ts';

const MOST_KEPT = 20;

type Comparison = Pick<Verification, 'valuesCompared' | 'differenceCount' | 'differences'>;

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null;

const isColumn = (value: unknown): value is { name: string; values: unknown[] } =>
  isObject(value) && typeof value.name === 'string' && Array.isArray(value.values);

const isParameter = (value: unknown): value is { key: string } =>
  isObject(value) && typeof value.key === 'string' && 'isDefault' in value;

/** Columns and parameters are known by their names, and not by their places in a list. */
function byName(value: unknown): unknown {
  if (!Array.isArray(value) || value.length === 0) return value;
  if (value.every(isColumn)) return Object.fromEntries(value.map(({ name, values }) => [name, values]));
  if (value.every(isParameter)) return Object.fromEntries(value.map((each) => [each.key, each]));
  return value;
}

function show(value: unknown): string {
  if (Array.isArray(value)) return `a list of ${value.length}`;
  if (isObject(value)) return 'a record';
  return value === undefined ? 'nothing' : JSON.stringify(value);
}

/** The members that put a result into words. A later engine may say more, or say it better, with the same numbers. */
const WORDING = new Set(['engineVersion', 'warnings', 'rule', 'formulas', 'section', 'label', 'charts']);

/**
 * Compares every saved value with its repeat, exactly. Both are plain JSON. A later release may give members,
 * columns and parameters that the saved run lacks, and those are no difference. Nor is its wording.
 */
export function compareSaved(savedRun: object, repeatedRun: object, isSameEngine = true): Comparison {
  const differences: Difference[] = [];
  const path: (string | number)[] = [];
  let [valuesCompared, differenceCount] = [0, 0];

  function descend(step: string | number, saved: unknown, repeated: unknown): void {
    if (!isSameEngine && WORDING.has(String(step))) return;
    path.push(step);
    visit(byName(saved), byName(repeated));
    path.pop();
  }

  function visit(saved: unknown, repeated: unknown): void {
    if (Array.isArray(saved)) {
      if (Array.isArray(repeated) && saved.length === repeated.length)
        return saved.forEach((item, i) => descend(i + 1, item, repeated[i]));
    } else if (isObject(saved) && isObject(repeated)) {
      return Object.entries(saved).forEach(([key, item]) => descend(key, item, repeated[key]));
    }
    valuesCompared++;
    if (saved !== repeated && ++differenceCount <= MOST_KEPT)
      differences.push({ place: path.join(' / '), saved: show(saved), repeated: show(repeated) });
  }

  visit(savedRun, repeatedRun);
  return { valuesCompared, differenceCount, differences };
}
