import { useEffect } from 'react';

/** Text pasted anywhere but into a one-line field comes in as a file. Excel copies rows with tabs between cells. */
export function usePastedRows(onFile: (file: File) => void): void {
  useEffect(() => {
    const listener = (event: ClipboardEvent): void => {
      const text = event.clipboardData?.getData('text/plain') ?? '';
      const isInField = event.target instanceof HTMLInputElement && event.target.type !== 'file';
      if (isInField || text.trim() === '') return;
      event.preventDefault();
      onFile(new File([text], 'Pasted rows'));
    };
    document.addEventListener('paste', listener);
    return () => document.removeEventListener('paste', listener);
  }, [onFile]);
}
