/** The columns of imported tables. */
import type { Glossary } from './terms.ts';

export const INPUT_GLOSSARY: Glossary = {
  anywhere: {
    security_id: 'The identifier by which the data knows the security.',
    issuer_id: 'The company that issued it. Securities of one issuer are capped together.',
    float_cap: 'Free-float market value: the worth of the shares that investors can buy.',
    fwd_pe: 'Price over the earnings that analysts expect.',
    pe: 'Price over the earnings of the last twelve months.',
    pb: 'Price over book value.',
    ev_cfo: 'Enterprise value over cash flow from operations.',
    p_ce: 'Price over cash earnings.',
    roe: 'Earnings over book value.',
    debt_to_equity: 'Total debt over book value.',
    earnings_variability: 'The standard deviation of the yearly growth of earnings per share.',
    dividend_yield: "A year's dividends over the price.",
    low_foreign_room: 'Whether few of the shares that foreigners may hold are still free to buy.',
    first_trade_date: 'The day on which it was first traded.',
    suspended: 'Whether trading in it is suspended.',
    inclusion_factor: 'The part of its shares that the index holds.',
    domestic_inclusion_factor: 'The part of its shares that domestic investors can buy.',
    incorporation: 'The country whose withholding tax applies to its dividends.',
    listing_of: 'The security of which this is another listing, such as a depositary receipt.',
    name: 'Its name, as the data gives it.',
    country: 'The country in which the index classes it.',
    sector: 'Its sector in the Global Industry Classification Standard (GICS).',
    currency: 'The currency, by its three-letter code.',
    date: 'The day to which the row applies.',
  },
  beside: {
    rows: {
      first_date: 'The first day for which it has a price.',
      last_date: 'The last day for which it has a price.',
      rows: 'How many days it has a price for.',
    },
  },
};
