import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import type { Upload } from '../../shared/api/imports.ts';
import type { TableKind } from '../../shared/tables/kinds.ts';
import type { Mapping } from '../../shared/tables/mapping.ts';
import { api } from '../api/client.ts';
import { Loaded } from '../parts/loaded.tsx';
import { useSettled } from '../parts/use-settled.ts';
import { ColumnMappings } from './column-mappings.tsx';
import { Findings } from './findings.tsx';
import { MappingFile } from './mapping-file.tsx';
import { ReadingOptions } from './reading-options.tsx';
import { RowFilters } from './row-filters.tsx';
import { StoreForm } from './store-form.tsx';

export function ImportEditor({ upload, kind }: { upload: Upload; kind: TableKind }): ReactNode {
  const [mapping, setMapping] = useState<Mapping>({});
  const settled = useSettled(mapping);
  const request = { uploadId: upload.id, kind, mapping: settled };
  const preview = useQuery({
    queryKey: ['preview', request],
    queryFn: () => api.preview(request),
    placeholderData: keepPreviousData,
    staleTime: Infinity,
    gcTime: 0,
    structuralSharing: false,
  });
  const isStale = settled !== mapping || preview.isFetching;
  const reading = preview.data?.reading;
  const editing = { mapping, onChange: setMapping };

  return (
    <div className="screen-body import-editor">
      <section className="panel" aria-label="Mapping">
        <div className="toolbar">
          <h2>Mapping</h2>
          {reading?.layout && <span className="badge good">{reading.layout}</span>}
          <MappingFile title={upload.name} {...editing} />
        </div>
        <div className="padded stack scrolls">
          {reading && <ColumnMappings kind={kind} reading={reading} {...editing} />}
          {reading && <RowFilters reading={reading} {...editing} />}
          <ReadingOptions reading={reading} {...editing} />
        </div>
      </section>
      <div className="view" aria-busy={isStale}>
        <Loaded query={preview}>
          {(data) => (
            <>
              <Findings preview={data} {...editing} />
              <StoreForm
                request={request}
                fileName={upload.name}
                rowCount={data.isPartial ? null : data.rowCount}
                isReady={!isStale && data.errors.length === 0}
              />
            </>
          )}
        </Loaded>
      </div>
    </div>
  );
}
