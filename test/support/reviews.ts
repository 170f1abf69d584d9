import { configure } from '../../shared/methodologies/configure.ts';
import { runReview } from '../../shared/methodologies/run-review.ts';
import { EM_VALUE_FACTOR_SELECT } from '../../shared/methodologies/value/preset.ts';
import { table, valuesOf } from './tables.ts';

/** Securities named A, B, C…, alike in whatever the story does not mention. */
export const universe = (securities) =>
  table(
    securities.map((security, i) => ({
      security_id: i < 26 ? String.fromCharCode(65 + i) : `Z${i}`,
      country: 'BR',
      sector: 'Energy',
      float_cap: 1,
      ...security,
    })),
  );

/** Securities of these sizes, from the best value to the worst. */
export const ranked = (sizes, more = {}) => sizes.map((float_cap, i) => ({ float_cap, pb: i + 1, ...more }));

export const weights = (byId) =>
  table(Object.entries(byId).map(([security_id, weight]) => ({ security_id, weight })));

/** The value review, stopping after the step named by `through`. */
export function review(securities, { through, set = {}, current, ...inputs } = {}) {
  const whole = configure(EM_VALUE_FACTOR_SELECT, set);
  const end = through ? whole.steps.findIndex(({ id }) => id === through) + 1 : undefined;
  return runReview(
    { ...whole, steps: whole.steps.slice(0, end) },
    { universe: universe(securities), current: current && weights(current), ...inputs },
  );
}

/** A column of the last step that has it. */
export const traced = ({ steps }, name) =>
  valuesOf(steps.findLast(({ columns }) => columns.some((each) => each.name === name)).columns, name);

export const selectedIn = ({ securities, result }) =>
  valuesOf(securities, 'security_id')
    .filter((_, row) => valuesOf(result, 'selected')[row])
    .join('');

export const messagesOf = ({ warnings }) => warnings.map(({ message }) => message).join('\n');

/** A methodology of the parent and then these steps, each a type with its parameters. Their ids are s0, s1… */
export const own = (...steps) => ({
  id: 'own',
  name: 'Own',
  book: '',
  steps: [['parent'], ...steps].map(([type, parameters], i) => ({ id: `s${i}`, type, parameters })),
});
