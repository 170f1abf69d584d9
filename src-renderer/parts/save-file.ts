import { fileNameFor } from '../../shared/schema/file-name.ts';

type SaveListener = (content: Blob, extension: string) => void;

const listeners = new Set<SaveListener>();

/** Tells the listener of every file that is saved, until the returned function is called. */
export function onFileSaved(listener: SaveListener): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

/** A download, which a browser and Electron both turn into a file on disk. */
export function saveFile(content: Blob | string, title: string, extension: string): void {
  const blob = new Blob([content]);
  const link = document.createElement('a');
  link.href = URL.createObjectURL(blob);
  link.download = fileNameFor(title, extension);
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
  for (const listener of listeners) listener(blob, extension);
}
