import type { z } from 'zod';
import { InputError } from './errors.ts';

/** The value as the schema gives it, or an InputError that says where it is wrong. */
export function validate<Value>(schema: z.ZodType<Value>, value: unknown, file?: string): Value {
  const parsed = schema.safeParse(value);
  if (parsed.success) return parsed.data;
  throw new InputError(
    parsed.error.issues.map(({ path, message }) => ({
      ...(file && { file }),
      // Our own messages are whole sentences; zod's need to be told what they are about.
      cause: message.endsWith('.') || path.length === 0 ? message : `${path.join('.')}: ${message}`,
    })),
  );
}
