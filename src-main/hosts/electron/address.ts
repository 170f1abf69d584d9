export const SCHEME = 'app';

export const APP_URL = `${SCHEME}://workbench/`;

/** The app's own pages, and what they make in memory: icons and downloads. */
export const isOwn = (url: string): boolean =>
  [APP_URL, `blob:${APP_URL}`, 'data:', 'devtools://'].some((start) => url.startsWith(start));
