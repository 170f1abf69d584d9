import { isTableName } from '../../shared/schema/tables/file-names.ts';

/** A browser gives a folder's entries a hundred at a time. */
async function entriesIn(folder: FileSystemDirectoryEntry): Promise<FileSystemEntry[]> {
  const reader = folder.createReader();
  const entries: FileSystemEntry[] = [];
  for (;;) {
    const more = await new Promise<FileSystemEntry[]>((resolve, reject) =>
      reader.readEntries(resolve, reject),
    );
    if (more.length === 0) return entries;
    entries.push(...more);
  }
}

async function filesIn(entry: FileSystemEntry): Promise<File[]> {
  if (entry.isDirectory)
    return (await Promise.all((await entriesIn(entry as FileSystemDirectoryEntry)).map(filesIn))).flat();
  return [await new Promise<File>((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject))];
}

/** Of a folder's files, the tables, in order of name. */
export const tablesAmong = (files: readonly File[]): File[] =>
  files.filter(({ name }) => isTableName(name)).sort((a, b) => (a.name < b.name ? -1 : 1));

/** The files that were dropped, each folder replaced by the tables in it. Call it during the drop: the items do not outlast it. */
export async function droppedFiles({ items }: DataTransfer): Promise<File[]> {
  const dropped = [...items].map(async (item) => {
    const [entry, file] = [item.webkitGetAsEntry(), item.getAsFile()];
    return entry?.isDirectory ? tablesAmong(await filesIn(entry)) : (file ?? []);
  });
  return (await Promise.all(dropped)).flat();
}
