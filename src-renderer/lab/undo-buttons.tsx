import { Redo2, Undo2 } from 'lucide-react';
import type { ReactNode } from 'react';

export function UndoButtons({ undo, redo }: Record<'undo' | 'redo', (() => void) | undefined>): ReactNode {
  return (
    <>
      <button
        type="button"
        className="quiet"
        aria-label="Undo"
        title="Undo (Ctrl+Z)"
        disabled={!undo}
        onClick={undo}
      >
        <Undo2 size={15} aria-hidden />
      </button>
      <button
        type="button"
        className="quiet"
        aria-label="Redo"
        title="Redo (Ctrl+Y)"
        disabled={!redo}
        onClick={redo}
      >
        <Redo2 size={15} aria-hidden />
      </button>
    </>
  );
}
