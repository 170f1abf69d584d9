/** A run names a preset, or carries a methodology of the analyst's own. */
import { z } from 'zod';
import { InputError } from '../core/errors.ts';
import type { Methodology } from '../review/trace.ts';
import { overridesSchema } from '../schema/fields.ts';
import type { ParameterValues } from '../schema/parameters/parameter.ts';
import { configure } from './configure.ts';
import { preset } from './presets.ts';
import { withUsedWhatIfs } from './what-ifs.ts';

const MOST_STEPS = 60;
const NAMELESS = 'A methodology needs a name, of at most 200 characters.';

/** The groups of parameters that stand beside a methodology's own. */
const RESERVED = ['zscore', 'schedule', 'levels', 'dividends', 'checks', 'calendar'];

const stepSchema = z.strictObject({
  id: z
    .string()
    .regex(/^[a-z][a-z0-9_]{0,39}$/, { error: 'must be lower-case letters, digits and underscores' })
    .refine((id) => !RESERVED.includes(id), { error: 'is a reserved name' }),
  type: z.string(),
  parameters: overridesSchema.optional(),
});

/** A file may give its months as [3, 6] or as "3, 6", where the parameter is a list of texts. */
function withMonthsAsText(schedule: unknown): unknown {
  if (typeof schedule !== 'object' || schedule === null || !('months' in schedule)) return schedule;
  return {
    ...schedule,
    months: String(schedule.months)
      .split(/[\s,]+/)
      .filter(Boolean),
  };
}

/** The format of a methodology file. It is data only: a step is one of ours, chosen by its type. */
export const methodologySchema = z.strictObject({
  id: z.string().max(200).default('own'),
  name: z.string({ error: NAMELESS }).trim().min(1, { error: NAMELESS }).max(200, { error: NAMELESS }),
  book: z.string().max(500).default(''),
  zscore: overridesSchema.optional(),
  risk: overridesSchema.unwrap().optional(),
  schedule: z.preprocess(withMonthsAsText, overridesSchema.unwrap()).optional(),
  upkeep: z
    .strictObject({
      quarterly: z.boolean().default(false),
      shares: z.enum(['follow', 'offset']).default('offset'),
      spin_offs: z.enum(['all', 'parent']).default('all'),
    })
    .optional(),
  steps: z
    .array(stepSchema)
    .min(1, { error: 'A methodology needs at least one step.' })
    .max(MOST_STEPS, { error: `A methodology has at most ${MOST_STEPS} steps.` })
    .refine((steps) => new Set(steps.map(({ id }) => id)).size === steps.length, {
      error: 'must each have an id of their own',
    })
    .readonly(),
}) satisfies z.ZodType<Methodology>;

export const methodologyChoice: z.ZodType<string | Methodology> = z.union([z.string(), methodologySchema]);

export function methodologyFrom(choice: string | Methodology): Methodology {
  if (typeof choice === 'string') return preset(choice);
  if (choice.steps[0]?.type !== 'parent')
    throw new InputError('A methodology must begin with a step of the type "parent".');
  return choice;
}

/** With the overrides applied, and with any what-if steps that they call for. */
export function settleMethodology(choice: string | Methodology, overrides: ParameterValues): Methodology {
  const { methodology, parameters } = withUsedWhatIfs(methodologyFrom(choice), overrides);
  return configure(methodology, parameters);
}
