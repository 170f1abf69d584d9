import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import type { TableKind } from '../../shared/schema/tables/kinds.ts';
import { api } from '../api/client.ts';
import { useJob } from '../api/use-job.ts';
import { ErrorNotice } from '../parts/notice.tsx';
import type { Editing } from './editing.ts';

export function SavedMappings({
  kind,
  onChange,
}: Pick<Editing, 'onChange'> & { kind: TableKind }): ReactNode {
  const { data = [] } = useQuery({ queryKey: ['list', 'mappings'], queryFn: api.mappings });
  const forgetting = useJob(api.deleteMapping);
  const saved = data.filter((each) => each.kind === kind);
  if (saved.length === 0) return null;
  return (
    <fieldset className="stack tight">
      <legend>Saved mappings</legend>
      {saved.map(({ id, name, mapping }) => (
        <div key={id} className="row">
          <span className="ellipsis">{name}</span>
          <button
            type="button"
            className="link push"
            aria-label={`Use ${name}`}
            onClick={() => onChange(mapping)}
          >
            Use
          </button>
          <button
            type="button"
            className="link"
            aria-label={`Forget ${name}`}
            onClick={() => forgetting.start(id)}
          >
            Forget
          </button>
        </div>
      ))}
      <ErrorNotice error={forgetting.error} />
    </fieldset>
  );
}
