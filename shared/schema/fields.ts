/** Fields that many definitions and requests have in common. */
import { z } from 'zod';
import { isIsoDate } from '../core/calendar/day.ts';

export const nameSchema = z
  .string()
  .trim()
  .min(1, 'A name cannot be empty.')
  .max(200, 'A name can have 200 characters at most.');

export const dateSchema = z.string().refine(isIsoDate, 'A date must be a real day, written as YYYY-MM-DD.');

/** Parameter values by key, such as { "capping.issuer_max": 0.04 }. */
export const overridesSchema = z
  .record(z.string(), z.union([z.number(), z.boolean(), z.string(), z.array(z.string()).readonly()]))
  .default({});
