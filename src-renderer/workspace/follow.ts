import { useEffect } from 'react';
import { refreshLists, useDatasets, useRuns, useWorkspace } from '../api/queries.ts';

const tabs = new BroadcastChannel('workspace');

/** Every id that the page holds belongs to the content that has gone, so it starts afresh. */
function restartAt(place: string): void {
  history.replaceState(null, '', `#${place}`);
  location.reload();
}

/** After another workspace has been opened, or this one restored. Other tabs follow. */
export function showNewContent(place = '/'): void {
  tabs.postMessage(place);
  restartAt(place);
}

/** Keeps the page on what the backend has open, and its lists on what the command line stores. */
export function useFollowWorkspace(): void {
  // The page preloads the lists. One that was not taken at once would be out of date by the time a screen asked for it.
  useDatasets();
  useRuns();
  const name = useWorkspace().data?.file.split(/[\\/]/).at(-1);
  useEffect(() => {
    if (name) document.title = `${name} – Index Workbench`;
  }, [name]);
  useEffect(() => {
    const listening = new AbortController();
    tabs.addEventListener('message', () => restartAt('/'), listening);
    window.addEventListener('focus', () => void refreshLists(), listening);
    return () => listening.abort();
  }, []);
}
