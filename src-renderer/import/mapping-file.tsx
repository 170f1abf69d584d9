import type { ReactNode } from 'react';
import { InputError } from '../../shared/core/errors.ts';
import { validate } from '../../shared/core/validate.ts';
import { type Mapping, mappingSchema } from '../../shared/schema/tables/mapping.ts';
import { useJob } from '../api/use-job.ts';
import { FileButton } from '../parts/form/file-button.tsx';
import { ErrorNotice } from '../parts/notice.tsx';
import { saveFile } from '../parts/save-file.ts';
import type { Editing } from './editing.ts';

async function readMapping(file: File): Promise<Mapping> {
  const json: unknown = await new Response(file).json().catch(() => {
    throw new InputError([{ file: file.name, cause: 'This is not a saved mapping.' }]);
  });
  return validate(mappingSchema, json, file.name);
}

/** A mapping as a file, to load for next month's data or to give to the command line. */
export function MappingFile({ title, mapping, onChange }: Editing & { title: string }): ReactNode {
  const loading = useJob(readMapping, onChange);
  return (
    <>
      <FileButton label="Load mapping" className="quiet push" accept=".json" onFile={loading.start} />
      <button
        type="button"
        className="quiet"
        onClick={() => saveFile(JSON.stringify(mapping, null, 2), `${title} mapping`, 'json')}
      >
        Save mapping
      </button>
      <ErrorNotice error={loading.error} />
    </>
  );
}
