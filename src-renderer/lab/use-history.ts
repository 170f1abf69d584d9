import { type RefObject, useEffect, useEffectEvent, useRef, useState } from 'react';
import type { ReviewDefinition } from '../../shared/runs/review.ts';
import { useStableCallback } from '../parts/use-stable-callback.ts';
import type { Editing } from './scenario.ts';

interface History {
  readonly states: readonly ReviewDefinition[];
  readonly position: number;
  readonly gesture?: { readonly name: string; readonly time: number } | undefined;
}

/** A pause longer than this ends a burst of typing. A drag lasts until the pointer is let go. */
const GESTURE_MS = 800;

/** Unsaved work outlives a visit to another screen. */
const drafts = new Map<string, History>();

/** When the pointer went down, for as long as it is held. */
function useHeldSince(): RefObject<number> {
  const since = useRef(Infinity);
  useEffect(() => {
    const mounted = new AbortController();
    const options = { capture: true, signal: mounted.signal };
    addEventListener('pointerdown', () => (since.current = performance.now()), options);
    for (const end of ['pointerup', 'pointercancel'])
      addEventListener(end, () => (since.current = Infinity), options);
    return () => mounted.abort();
  }, []);
  return since;
}

export function useHistory(
  key: string,
  first: ReviewDefinition,
): Editing & Record<'undo' | 'redo', (() => void) | undefined> {
  const [history, setHistory] = useState<History>(() => drafts.get(key) ?? { states: [first], position: 0 });
  const { states, position, gesture } = history;
  const heldSince = useHeldSince();
  useEffect(() => void drafts.set(key, history), [key, history]);

  const move = (by: number): (() => void) | undefined =>
    states[position + by] ? () => setHistory({ states, position: position + by }) : undefined;
  const onKey = useEffectEvent((event: KeyboardEvent) => {
    const letter = event.ctrlKey || event.metaKey ? event.key.toLowerCase() : '';
    if ((letter !== 'z' && letter !== 'y') || document.querySelector('dialog[open]')) return;
    event.preventDefault();
    move(letter === 'y' || event.shiftKey ? 1 : -1)?.();
  });
  useEffect(() => {
    const listener = (event: KeyboardEvent): void => onKey(event);
    addEventListener('keydown', listener);
    return () => removeEventListener('keydown', listener);
  }, []);

  const change = useStableCallback((next: ReviewDefinition, name?: string) => {
    const time = performance.now();
    const isSameGesture =
      gesture !== undefined &&
      gesture.name === name &&
      (time - gesture.time < GESTURE_MS || gesture.time >= heldSince.current);
    const kept = states.slice(0, isSameGesture ? position : position + 1);
    setHistory({
      states: [...kept, next],
      position: kept.length,
      gesture: name === undefined ? undefined : { name, time },
    });
  });
  return { definition: states[position]!, undo: move(-1), redo: move(1), change };
}
