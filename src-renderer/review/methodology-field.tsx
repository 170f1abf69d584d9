import { type ReactNode, useState } from 'react';
import { checkMethodologySize, parseMethodology } from '../../shared/methodologies/methodology-file.ts';
import { PRESETS } from '../../shared/methodologies/presets.ts';
import type { Methodology } from '../../shared/review/trace.ts';
import { useJob } from '../api/use-job.ts';
import { FileButton } from '../parts/form/file-button.tsx';
import { Select } from '../parts/form/select.tsx';
import { ErrorNotice } from '../parts/notice.tsx';

async function readMethodologyFile(file: File): Promise<Methodology> {
  checkMethodologySize(file.name, file.size);
  return parseMethodology(file.name, new Uint8Array(await file.arrayBuffer()));
}

interface Props {
  readonly value: string | Methodology;
  readonly onChange: (value: string | Methodology) => void;
}

/** A preset, or a file of the analyst's own. */
export function MethodologyField({ value, onChange }: Props): ReactNode {
  // The last of one's own stays on offer after a preset has been chosen.
  const [left, setLeft] = useState<Methodology | null>(null);
  const own = typeof value === 'string' ? left : value;
  const reading = useJob(readMethodologyFile, onChange);
  return (
    <>
      <div className="row bottom first-grows">
        <Select
          label="Methodology"
          value={typeof value === 'string' ? value : ''}
          onChange={(id) => {
            setLeft(own);
            onChange(id || own!);
          }}
          options={[
            ...PRESETS.map(({ id, name, book }) => [id, book ? name : `${name} (example)`] as const),
            ...(own ? [['', `Your own: ${own.name}`] as const] : []),
          ]}
        />
        <FileButton label="From a file" accept=".json" onFile={reading.start} />
      </div>
      <ErrorNotice error={reading.error} />
    </>
  );
}
