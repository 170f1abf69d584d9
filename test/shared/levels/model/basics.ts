/** Dates are ISO texts here, so that the model shares not even a calendar with the engine. */
const plusDays = (date, days) => new Date(Date.parse(date) + days * 864e5).toISOString().slice(0, 10);
const isWeekend = (date) => [0, 6].includes(new Date(date).getUTCDay());
export const weekdayFrom = (date) => (isWeekend(date) ? weekdayFrom(plusDays(date, 1)) : date);
export const nextWeekday = (date) => weekdayFrom(plusDays(date, 1));
export const total = (values) => values.reduce((sum, value) => sum + value, 0);
export const ends = ({ kind }) => kind === 'merger' || kind === 'delisting';
export const ratioOf = ({ new_shares, old_shares }) => (new_shares ?? 0) / (old_shares ?? 1);
