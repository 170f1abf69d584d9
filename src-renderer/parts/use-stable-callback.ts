import { useCallback, useLayoutEffect, useRef } from 'react';

/** An event handler that keeps its identity and calls the latest `handler`, so that a memoized child is not drawn again. */
export function useStableCallback<Input extends unknown[]>(
  handler: (...input: Input) => void,
): (...input: Input) => void {
  const latest = useRef(handler);
  useLayoutEffect(() => {
    latest.current = handler;
  });
  return useCallback((...input) => latest.current(...input), []);
}
