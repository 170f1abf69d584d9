import type { ReactNode } from 'react';
import { useRun } from '../api/queries.ts';
import { Loaded } from '../parts/loaded.tsx';
import { ReviewScreen } from '../review/review-screen.tsx';

export interface Place {
  readonly view: string | undefined;
  readonly item: string | undefined;
}

export function RunScreen({ id, ...place }: Place & { id: number }): ReactNode {
  return <Loaded query={useRun(id)}>{(run) => <ReviewScreen run={run} {...place} />}</Loaded>;
}
