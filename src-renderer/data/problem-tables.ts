import type { Problem } from '../../shared/core/errors.ts';
import { decimal } from '../../shared/core/format.ts';
import { type Field, tabulate, type TitledTable } from '../../shared/core/table.ts';

/** A table for each list that is not empty, with its length in the title. */
export function problemTables(
  lists: Readonly<Record<string, readonly Problem[]>>,
  namesFiles = false,
): TitledTable[] {
  const hasManyFiles =
    new Set(Object.values(lists).flatMap((problems) => problems.flatMap(({ file }) => file ?? []))).size > 1;
  const files: Field<Problem>[] =
    hasManyFiles || namesFiles ? [['file', 'File', 'text', ({ file }) => file ?? null]] : [];
  return Object.entries(lists)
    .filter(([, problems]) => problems.length > 0)
    .map(([title, problems]) => ({
      title: `${title} (${decimal(problems.length, 0)})`,
      columns: tabulate(problems, [
        ...files,
        ['row', 'Row', 'integer', ({ row }) => row ?? null],
        ['column', 'Column', 'text', ({ column }) => column ?? null],
        ['cause', 'Cause', 'text', ({ cause }) => cause],
      ]),
    }));
}
