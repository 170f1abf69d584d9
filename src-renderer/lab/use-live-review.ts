import { useMemo, useState } from 'react';
import { z } from 'zod';
import type { Review } from '../../shared/review/trace.ts';
import type { ReviewData, ReviewDefinition } from '../../shared/runs/review.ts';
import type { ResultOf } from './engine.ts';
import { type Live, useLive } from './use-live.ts';
import { useRemembered } from './use-remembered.ts';

const namesSchema = z.array(z.string()).readonly();

/** What the analyst has asked to see of the scenario, besides its usual figures. */
export interface Watching {
  /** The imported columns whose averages are followed. */
  readonly columns: readonly string[];
  readonly setColumns: (names: readonly string[]) => void;
  /** The security whose "Why?" is open. */
  readonly picked: string | null;
  readonly setPicked: (id: string | null) => void;
}

/** Follows a scenario of one review. The whole review comes with it only while something on show needs that. */
export function useLiveReview(
  data: ReviewData,
  base: Review,
  definition: ReviewDefinition | null,
  needsWhole: boolean,
): [Live<ResultOf<'review'>>, Watching] {
  const [columns, setColumns] = useRemembered('lab-columns', namesSchema, []);
  const [picked, setPicked] = useState<string | null>(null);
  const isWhole = needsWhole || picked !== null;
  const source = useMemo(() => ({ ...data, base }), [data, base]);
  const question = useMemo(
    () => definition && { definition, columns, isWhole },
    [definition, columns, isWhole],
  );
  const watching = useMemo(() => ({ columns, setColumns, picked, setPicked }), [columns, setColumns, picked]);
  return [useLive('review', source, question), watching];
}
