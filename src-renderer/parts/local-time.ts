/** In the user's own time zone, since this is a moment and not a market day. */
export function localTime(instant: string): string {
  const local = new Date(Date.parse(instant) - new Date(instant).getTimezoneOffset() * 60_000);
  return local.toISOString().slice(0, 16).replace('T', ' ');
}
