import { useMutation, type UseMutationResult, useQuery, type UseQueryResult } from '@tanstack/react-query';
import { useMemo } from 'react';
import type { DecisionsRequest } from '../../shared/api/matching.ts';
import type { Decision } from '../../shared/market/matching/decision.ts';
import { distinctIdentities, type Identity } from '../../shared/market/matching/identity.ts';
import { type Matches, matchSecurities } from '../../shared/market/matching/match.ts';
import { call } from '../api/client.ts';
import { queryClient, useContent } from '../api/queries.ts';

const DECISIONS = ['list', 'decisions'];

export const useDecisions = (): UseQueryResult<Decision[]> =>
  useQuery({ queryKey: DECISIONS, queryFn: () => call<Decision[]>('GET', 'decisions') });

export const useDecide = (): UseMutationResult<Decision[], Error, DecisionsRequest> =>
  useMutation({
    mutationFn: (json: DecisionsRequest) => call<Decision[]>('POST', 'decisions', { json }),
    onSuccess: (decisions) => queryClient.setQueryData(DECISIONS, decisions),
  });

function useIdentities(versionId: number): { identities: Identity[] | undefined; error: Error | null } {
  const { data, error } = useContent(versionId);
  return { identities: useMemo(() => data && distinctIdentities(data.table), [data]), error };
}

/** The securities of one version, looked for in another under the workspace's decisions, as a run would do it. */
export function useMatches(
  leftId: number,
  rightId: number,
): { matches: Matches | undefined; error: Error | null } {
  const [left, right, decisions] = [useIdentities(leftId), useIdentities(rightId), useDecisions()];
  const matches = useMemo(
    () =>
      left.identities &&
      right.identities &&
      decisions.data &&
      matchSecurities(left.identities, right.identities, decisions.data),
    [left.identities, right.identities, decisions.data],
  );
  return { matches, error: left.error ?? right.error ?? decisions.error };
}
