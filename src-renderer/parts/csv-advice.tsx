import './csv-advice.css';
import { type ReactNode, useEffect, useState } from 'react';
import { misreadIdentifier, misreadWarning, SCANNED_BYTES } from '../../shared/core/excel-identifiers.ts';
import { Notice } from './notice.tsx';
import { onFileSaved } from './save-file.ts';

/** Points to the workbook after a CSV file has been saved whose identifiers Excel would change. */
export function CsvAdvice(): ReactNode {
  const [identifier, setIdentifier] = useState<string>();
  useEffect(
    () =>
      onFileSaved((content, extension) => {
        if (extension !== 'csv') setIdentifier(undefined);
        else void content.slice(0, SCANNED_BYTES).text().then(misreadIdentifier).then(setIdentifier);
      }),
    [],
  );
  if (identifier === undefined) return null;
  return (
    <aside className="csv-advice" aria-label="About the CSV file">
      <Notice tone="warning">
        <p>{misreadWarning(identifier)} For Excel, export a workbook, which keeps them as text.</p>
        <button type="button" onClick={() => setIdentifier(undefined)}>
          Dismiss
        </button>
      </Notice>
    </aside>
  );
}
