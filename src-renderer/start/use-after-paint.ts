import { useEffect, useState } from 'react';

/** Turns true once a frame has been painted in which the condition held. */
export function useAfterPaint(condition: boolean): boolean {
  const [isPainted, setPainted] = useState(false);
  useEffect(() => {
    if (!condition) return undefined;
    const frame = requestAnimationFrame(() => setTimeout(() => setPainted(true)));
    return () => cancelAnimationFrame(frame);
  }, [condition]);
  return isPainted;
}
