import type { ReactNode } from 'react';

interface Props {
  readonly label: string;
  readonly className?: string;
  readonly onFiles: (files: File[]) => void;
}

export function FilesButton({ label, className = '', onFiles }: Props): ReactNode {
  const choose = (input: HTMLInputElement): void => {
    const files = [...(input.files ?? [])];
    // Or the same files, once fixed, could not be chosen again.
    input.value = '';
    if (files.length > 0) onFiles(files);
  };
  return (
    <label className={`button ${className}`}>
      {label}
      <input
        multiple
        type="file"
        className="visually-hidden"
        accept=".csv,.tsv,.txt,.xlsx,.xlsm,.xls"
        onChange={({ target }) => choose(target)}
      />
    </label>
  );
}
