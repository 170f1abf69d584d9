import { skipToken, useQuery } from '@tanstack/react-query';
import { useMemo } from 'react';
import type { BacktestReview } from '../../shared/backtest/result.ts';
import { inputsSeen } from '../../shared/backtest/review-data.ts';
import { needs } from '../../shared/methodologies/configure.ts';
import { runReview } from '../../shared/methodologies/run-review.ts';
import type { Review } from '../../shared/review/trace.ts';
import type { Run } from '../../shared/runs/run.ts';
import type { RunInput } from '../../shared/schema/run-input.ts';
import { call } from '../api/client.ts';
import { useTables } from '../api/queries.ts';

interface Repeated {
  readonly review: Review | undefined;
  readonly error: Error | null;
  /** The versions of the universe and fundamentals that it saw. */
  readonly inputs: readonly RunInput[];
}

/** One of a backtest's reviews. The window repeats it by itself, unless that takes the prices, which the backend has. */
export function useRepeatedReview(run: Run<'backtest'>, seen: BacktestReview): Repeated {
  const { methodology } = run.result;
  const takesPrices = needs(methodology, 'returns');
  const inputs = run.inputs.filter(
    ({ role, asOf }) => (role === 'universe' || role === 'fundamentals') && asOf === seen[role],
  );
  const { data: tables, error } = useTables(takesPrices ? [] : inputs);
  const here = useMemo(
    () => tables?.universe && runReview(methodology, inputsSeen(seen, tables.universe, tables.fundamentals)),
    [tables, methodology, seen],
  );
  const asked = useQuery({
    queryKey: ['backtest review', run.id, seen.effective],
    queryFn: takesPrices ? () => call<Review>('GET', `runs/${run.id}/reviews/${seen.effective}`) : skipToken,
    staleTime: Infinity,
    structuralSharing: false,
  });
  return { review: here ?? asked.data, error: error ?? asked.error, inputs };
}
