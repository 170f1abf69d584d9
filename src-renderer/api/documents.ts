import { send } from './client.ts';

export const documents = {
  /** An empty day leaves the choice to the kind of run. */
  audit: async (id: number, day: string, job?: string) =>
    (await send('GET', `runs/${id}/audit${day && `?day=${encodeURIComponent(day)}`}`, { job })).blob(),
  factsheet: async (id: number, job: string, format: 'html' | 'pdf' = 'html') =>
    (await send('GET', `runs/${id}/factsheet${format === 'pdf' ? '.pdf' : ''}`, { job })).blob(),
};
