/** What can be called up over any screen: the search for anything, and the manual. */
import { type ReactNode, Suspense, useEffect, useState } from 'react';
import { useLocation } from 'wouter';
import { useRuns } from '../api/queries.ts';
import { topicFor } from '../help/topics.ts';
import { onDemand } from '../parts/on-demand.ts';

const Finder = onDemand(async () => (await import('../find/finder.tsx')).Finder);
const HelpDialog = onDemand(async () => (await import('../help/help-dialog.tsx')).HelpDialog);

type Overlay = { readonly kind: 'find' } | { readonly kind: 'help'; readonly topic?: string };

export interface Overlays {
  readonly open: (overlay: Overlay) => void;
  readonly shown: ReactNode;
}

function overlayFor({ key, ctrlKey, metaKey }: KeyboardEvent): Overlay | null {
  if (key === 'F1') return { kind: 'help' };
  return (ctrlKey || metaKey) && key.toLowerCase() === 'k' ? { kind: 'find' } : null;
}

export function useOverlays(): Overlays {
  const [overlay, open] = useState<Overlay | null>(null);
  const [location] = useLocation();
  const { data: runs = [] } = useRuns();
  useEffect(() => {
    const onKeyDown = (event: KeyboardEvent): void => {
      const wanted = overlayFor(event);
      if (!wanted) return;
      event.preventDefault();
      open(wanted);
    };
    window.addEventListener('keydown', onKeyDown);
    return () => window.removeEventListener('keydown', onKeyDown);
  }, []);

  const close = (): void => open(null);
  const shown = (
    <Suspense>
      {overlay?.kind === 'find' && (
        <Finder onClose={close} onHelp={(topic) => open({ kind: 'help', topic })} />
      )}
      {overlay?.kind === 'help' && (
        <HelpDialog topic={overlay.topic ?? topicFor(location, runs)} onClose={close} />
      )}
    </Suspense>
  );
  return { open, shown };
}
