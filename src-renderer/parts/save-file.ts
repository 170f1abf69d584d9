import { fileNameFor } from '../../shared/schema/file-name.ts';

/** A download, which a browser and Electron both turn into a file on disk. */
export function saveFile(content: Blob | string, title: string, extension: string): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(new Blob([content]));
  link.download = fileNameFor(title, extension);
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
