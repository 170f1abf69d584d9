import { useQuery, type UseQueryResult } from '@tanstack/react-query';
import type { KnownSecurity } from '../../shared/lab/known-securities.ts';
import type { SecurityPage } from '../../shared/lab/security-page.ts';
import { call } from '../api/client.ts';
import { useDatasets } from '../api/queries.ts';

/** Versions never change, so the list is fetched again only when there are others. */
export function useKnownSecurities(): UseQueryResult<KnownSecurity[]> {
  const { data: datasets } = useDatasets();
  return useQuery({
    queryKey: ['securities', datasets?.map(({ name, versions }) => [name, versions[0]?.id])],
    queryFn: () => call<KnownSecurity[]>('GET', 'securities'),
    enabled: datasets !== undefined,
    staleTime: Infinity,
    structuralSharing: false,
  });
}

export const useSecurityPage = (versionId: number, id: string): UseQueryResult<SecurityPage> =>
  useQuery({
    queryKey: ['list', 'security', versionId, id],
    queryFn: () =>
      call<SecurityPage>('GET', `versions/${versionId}/security?security=${encodeURIComponent(id)}`),
    refetchOnWindowFocus: false,
  });

/** The identifier is encoded twice, since the router decodes a part of it and an identifier may hold any character. */
export const securityPath = (versionId: number, id: string): string =>
  `/securities/${versionId}/${encodeURIComponent(id).replaceAll('%', '%25')}`;
