import { useCallback, useState } from 'react';
import type { z } from 'zod';

function recall<Value>(key: string, schema: z.ZodType<Value>): Value | undefined {
  try {
    return schema.parse(JSON.parse(localStorage.getItem(key) ?? ''));
  } catch {
    return undefined;
  }
}

/** A preference that outlives the window. Anything stored that the schema refuses counts as not set. */
export function useRemembered<Value>(
  key: string,
  schema: z.ZodType<Value>,
  otherwise: Value,
): [Value, (value: Value) => void] {
  const [value, setValue] = useState(() => recall(key, schema) ?? otherwise);
  const remember = useCallback(
    (next: Value) => {
      localStorage.setItem(key, JSON.stringify(next));
      setValue(next);
    },
    [key],
  );
  return [value, remember];
}
