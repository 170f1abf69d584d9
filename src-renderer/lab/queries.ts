import { skipToken, useQuery, type UseQueryResult } from '@tanstack/react-query';
import { unpack } from '../../shared/api/packed.ts';
import type { ReviewData } from '../../shared/runs/review.ts';
import { send } from '../api/client.ts';

/** A run's data never changes, but it is large, so it is not kept for long after its screen has closed. */
const LARGE = { staleTime: Infinity, gcTime: 20_000, structuralSharing: false } as const;

const bytesOf = async (path: string): Promise<ArrayBuffer> => (await send('GET', path)).arrayBuffer();

/** What a review was calculated on, with the returns up to it if it has prices. Of a backtest, its last review's. */
export const useReviewData = (runId: number): UseQueryResult<ReviewData> =>
  useQuery({
    queryKey: ['review-data', runId],
    queryFn: async () => unpack(await bytesOf(`runs/${runId}/review-data`)) as ReviewData,
    ...LARGE,
  });

/** All of a backtest's inputs, still packed: only the workers read them. */
export const usePackedInputs = (runId: number | undefined): UseQueryResult<ArrayBuffer> =>
  useQuery({
    queryKey: ['inputs', runId],
    queryFn: runId === undefined ? skipToken : () => bytesOf(`runs/${runId}/inputs`),
    ...LARGE,
  });
