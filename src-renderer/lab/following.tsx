import './following.css';
import type { ReactNode } from 'react';
import { Loading } from '../parts/loaded.tsx';
import type { Live } from './use-live.ts';

/** The latest answer, dimmed while a newer one is late and hidden if the present question is refused. */
export function Following<Result>({
  live,
  children,
}: {
  live: Live<Result>;
  children: (result: Result) => ReactNode;
}): ReactNode {
  const { result, error, isStale } = live;
  return (
    <div className="view outcome" aria-busy={isStale} data-refused={error !== null}>
      {result === undefined ? !error && <Loading /> : children(result)}
    </div>
  );
}
