import type { ReactNode } from 'react';

interface Props {
  readonly label: string;
  readonly accept: string;
  readonly className?: string;
  readonly onFile: (file: File) => void;
}

export function FileButton({ label, accept, className = '', onFile }: Props): ReactNode {
  return (
    <label className={`button ${className}`}>
      {label}
      <input
        type="file"
        className="visually-hidden"
        accept={accept}
        onChange={({ target }) => {
          const file = target.files?.[0];
          // So that choosing the same file again, after fixing it, counts as a change.
          target.value = '';
          if (file) onFile(file);
        }}
      />
    </label>
  );
}
