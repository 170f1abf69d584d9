/** A name that every file system takes, whatever the user called the thing. */
export function fileNameFor(title: string, extension: string): string {
  const stem = title
    .replace(/[\\/:*?"<>|\p{Cc}\s]+/gu, ' ')
    .slice(0, 100)
    .toWellFormed()
    .replace(/^[ .]+|[ .]+$/g, '');
  return `${stem || 'export'}.${extension}`;
}
