import './following.css';
import { type ReactNode, useEffect, useState } from 'react';
import { Loading } from '../parts/loaded.tsx';
import type { Live } from './use-live.ts';

const LATE_MS = 100;

/** A transition in CSS could do this too, but starting one at every move of a slider slows the drag. */
function useIsLate(isStale: boolean): boolean {
  const [isLate, setLate] = useState(false);
  useEffect(() => {
    if (!isStale) return undefined;
    const timer = setTimeout(() => setLate(true), LATE_MS);
    return () => {
      clearTimeout(timer);
      setLate(false);
    };
  }, [isStale]);
  return isStale && isLate;
}

/** The latest answer, dimmed while a newer one is late and hidden if the present question is refused. */
export function Following<Result>({
  live,
  children,
}: {
  live: Live<Result>;
  children: (result: Result) => ReactNode;
}): ReactNode {
  const { result, error, isStale } = live;
  const isLate = useIsLate(isStale);
  return (
    <div className="view outcome" aria-busy={isStale} data-late={isLate} data-refused={error !== null}>
      {result === undefined ? !error && <Loading /> : children(result)}
    </div>
  );
}
