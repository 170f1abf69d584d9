import { useEffect, useRef, useState } from 'react';
import { useLocation } from 'wouter';
import type { DetectedUpload, Upload } from '../../shared/api/imports.ts';
import { InputError } from '../../shared/core/errors.ts';
import { decimal } from '../../shared/core/format.ts';
import type { Progress } from '../../shared/core/progress.ts';
import type { TableKind } from '../../shared/schema/tables/kinds.ts';
import { LIMITS } from '../../shared/schema/tables/limits.ts';
import { call } from '../api/client.ts';
import { uploadAll } from '../api/uploads.ts';
import { type JobStatus, useJob } from '../api/use-job.ts';
import { type DroppedTable, tablesIn } from './dropped-tables.ts';

export interface DroppedTables {
  /** Those that are not stored yet. */
  readonly tables: readonly DroppedTable[];
  readonly current: DroppedTable | undefined;
  readonly arrival: JobStatus;
  /** Starts afresh. With a kind, the files make up one table of it. */
  readonly receive: (files: readonly File[] | Promise<File[]>, kind: TableKind | null) => void;
  readonly addToCurrent: (files: readonly File[]) => void;
  readonly detectAgain: () => void;
  readonly select: (table: DroppedTable) => void;
  readonly changeCurrent: (change: Partial<DroppedTable>) => void;
  /** After the last table, goes on to the dataset. */
  readonly onStored: (table: DroppedTable, versionId: number) => void;
}

export const keyOf = ({ uploads }: DroppedTable): string => uploads[0]!.id;

async function detect(uploads: readonly Upload[], job: string): Promise<DroppedTable[]> {
  const json = { uploadIds: uploads.map(({ id }) => id) };
  return tablesIn(await call<DetectedUpload[]>('POST', 'imports/detect', { json, job }));
}

export function useDroppedTables(): DroppedTables {
  const [, navigate] = useLocation();
  const [tables, setTables] = useState<readonly DroppedTable[]>([]);
  const [selected, setSelected] = useState<string>();
  const [sent, setSent] = useState<Progress | null>(null);
  const lastStored = useRef<number>(null);
  const current = tables.find((table) => keyOf(table) === selected) ?? tables[0];
  const job = useJob((work: (job: string) => Promise<readonly DroppedTable[]>, id) => work(id), setTables);

  useEffect(() => {
    if (tables.length === 0 && lastStored.current !== null) navigate(`/data/${lastStored.current}`);
  }, [tables, navigate]);

  function send(files: readonly File[], jobId: string): Promise<Upload[]> {
    if (files.length === 0) throw new InputError('There is no CSV, Excel or Parquet file in that folder.');
    if (files.length > LIMITS.files)
      throw new InputError(`There are more files than the limit of ${decimal(LIMITS.files, 0)}.`);
    return uploadAll(files, setSent, jobId).finally(() => setSent(null));
  }
  const changed = (change: Partial<DroppedTable>): DroppedTable[] =>
    tables.map((table) => (table === current ? { ...table, ...change } : table));

  return {
    tables,
    current,
    arrival: { ...job, progress: sent ?? job.progress },
    receive: (files, kind) =>
      job.start(async (id) => {
        const uploads = await send(await files, id);
        return kind ? [{ kind, uploads, mapping: null }] : detect(uploads, id);
      }),
    addToCurrent: (files) =>
      job.start(async (id) => changed({ uploads: [...current!.uploads, ...(await send(files, id))] })),
    detectAgain: () =>
      job.start((id) =>
        detect(
          tables.flatMap(({ uploads }) => uploads),
          id,
        ),
      ),
    select: (table) => setSelected(keyOf(table)),
    changeCurrent: (change) => setTables(changed(change)),
    onStored(stored, versionId) {
      lastStored.current = versionId;
      setTables((open) => open.filter((table) => keyOf(table) !== keyOf(stored)));
    },
  };
}
