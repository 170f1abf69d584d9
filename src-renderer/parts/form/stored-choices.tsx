import { useQueries, type UseQueryResult } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import type { DatasetContent } from '../../../shared/api/workspace.ts';
import { api } from '../../api/client.ts';
import { type Choices, choicesIn, DataChoices } from './data-choices.ts';

const combine = (results: UseQueryResult<DatasetContent>[]): Choices =>
  choicesIn(results.map(({ data }) => data?.table ?? []));

/** Offers the columns and countries of some stored versions to the forms inside it. */
export function StoredChoices({
  versionIds,
  children,
}: {
  versionIds: readonly (number | undefined)[];
  children: ReactNode;
}): ReactNode {
  const queries = versionIds
    .filter((id) => id !== undefined)
    .map((id) => ({ queryKey: ['content', id], queryFn: () => api.content(id), staleTime: Infinity }));
  return <DataChoices value={useQueries({ queries, combine })}>{children}</DataChoices>;
}
