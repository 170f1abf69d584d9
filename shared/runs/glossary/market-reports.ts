/** The tables of liquidity, of a replayed day and of corrections. */
import type { Glossary } from './terms.ts';

export const MARKET_REPORT_GLOSSARY: Glossary = {
  anywhere: {
    time: 'The time of day, as the ticks give it.',
  },
  beside: {
    mtvr: {
      month: 'The calendar month.',
      trading_days: 'How many days of the month it traded on.',
      traded_value: 'Its median daily traded value in US dollars, times its trading days.',
    },
    time: {
      type: 'What the index sends at this time, such as its open, an update or a special quotation.',
      price: 'The price of the tick.',
    },
    restated: {
      index: 'The whole index, or the index of one of its countries.',
      restated: 'Whether its published levels are to be replaced by the corrected ones.',
      days: 'On how many days it is out by the threshold or more.',
      first_date: 'The first day on which it is out by the threshold or more.',
      last_date: 'The last day on which it is out by the threshold or more.',
    },
    impact: {
      index: 'The whole index, or the index of one of its countries.',
      variant: 'The variant that is furthest out on this day.',
      impact: 'The corrected level over the published one, less 1, beyond what older errors account for.',
    },
  },
};
