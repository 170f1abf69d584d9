import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import type { TableKind } from '../../shared/schema/tables/kinds.ts';
import type { Mapping } from '../../shared/schema/tables/mapping.ts';
import { api } from '../api/client.ts';
import { Loaded } from '../parts/loaded.tsx';
import { Notice } from '../parts/notice.tsx';
import { useSettled } from '../parts/use-settled.ts';
import { ColumnMappings } from './column-mappings.tsx';
import { type DroppedTable, filesOf, nameOf } from './dropped-tables.ts';
import { Findings } from './findings.tsx';
import { FxOptions } from './fx-options.tsx';
import { MappingFile } from './mapping-file.tsx';
import { ReadingOptions } from './reading-options.tsx';
import { RowFilters } from './row-filters.tsx';
import { SavedMappings } from './saved-mappings.tsx';
import { SeriesMappings } from './series-mappings.tsx';
import { StoreForm } from './store-form.tsx';

interface Props {
  readonly table: DroppedTable & { readonly kind: TableKind };
  readonly onMapping: (mapping: Mapping) => void;
  readonly onStored: (versionId: number) => void;
}

export function ImportEditor({ table, onMapping: setOwn, onStored }: Props): ReactNode {
  const { kind, uploads, mapping: own } = table;
  const [appendTo, setAppendTo] = useState<string>();
  const settled = useSettled(own);
  const files = { ...filesOf(uploads), kind };
  const request = { ...files, mapping: settled ?? {}, recognise: settled === null, appendTo };
  const preview = useQuery({
    queryKey: ['preview', request],
    queryFn: () => api.preview(request),
    placeholderData: keepPreviousData,
    staleTime: Infinity,
    gcTime: 0,
    structuralSharing: false,
  });
  const isStale = settled !== own || preview.isFetching;
  const reading = preview.data?.reading;
  const recognised = own ? null : preview.data?.recognised;
  const mapping = own ?? recognised?.mapping ?? {};
  const editing = { mapping, onChange: setOwn };

  return (
    <div className="screen-body import-editor">
      <section className="panel" aria-label="Mapping">
        <div className="toolbar">
          <h2>Mapping</h2>
          <MappingFile title={uploads[0]!.name} {...editing} />
        </div>
        <div className="padded stack scrolls">
          {reading?.layout && (
            <p>
              <span className="badge good">{reading.layout}</span>
            </p>
          )}
          {reading && kind === 'fx' && <FxOptions reading={reading} {...editing} />}
          {reading?.series ? (
            <SeriesMappings kind={kind} reading={reading} {...editing} />
          ) : (
            reading && <ColumnMappings kind={kind} reading={reading} {...editing} />
          )}
          {reading && <RowFilters reading={reading} {...editing} />}
          <ReadingOptions kind={kind} reading={reading} {...editing} />
          <SavedMappings kind={kind} onChange={setOwn} />
        </div>
      </section>
      <div className="view" aria-busy={isStale}>
        {recognised && (
          <Notice tone="info">
            Read with the saved mapping <strong>{recognised.name}</strong>, which was made for the same
            header.{' '}
            <button type="button" className="link" onClick={() => setOwn({})}>
              Do without it
            </button>
          </Notice>
        )}
        <Loaded query={preview}>
          {(data) => <Findings preview={data} isOneFile={uploads.length === 1} {...editing} />}
        </Loaded>
        <StoreForm
          request={{ ...files, mapping }}
          usualName={nameOf(table)}
          ownDate={reading?.asOf ?? null}
          onStored={onStored}
          rowCount={preview.data?.isPartial === false ? preview.data.rowCount : null}
          isReady={!isStale && preview.data?.errors.length === 0}
          isEdited={own !== null && Object.keys(own).length > 0}
          appendTo={appendTo}
          onAppendTo={setAppendTo}
        />
      </div>
    </div>
  );
}
