import type { ReactNode } from 'react';
import { TABLE_EXTENSIONS } from '../../shared/schema/tables/file-names.ts';

const ACCEPTED = [...TABLE_EXTENSIONS, 'zip', 'gz'].map((extension) => `.${extension}`).join();

interface Props {
  readonly label: string;
  readonly className?: string;
  readonly choosesFolder?: boolean;
  readonly onFiles: (files: File[]) => void;
}

export function FilesButton({ label, className = '', choosesFolder = false, onFiles }: Props): ReactNode {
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
        {...(choosesFolder ? { webkitdirectory: '' } : { accept: ACCEPTED })}
        onChange={({ target }) => choose(target)}
      />
    </label>
  );
}
