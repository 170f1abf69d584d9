/** The holdings from Invesco's American site. */
import { fundVendor } from './fund-vendor.ts';

export const invesco = fundVendor({
  name: 'Invesco holdings',
  headers: {
    ticker: ['Holding Ticker'],
    cusip: ['Security Identifier'],
    assetClass: ['Class of Shares'],
    quantity: ['Shares/Par Value'],
    date: ['Position Date'],
  },
  recognises: (_, names) => names('Holding Ticker'),
  dateOrder: 'mdy',
  // A listing elsewhere has a code for its exchange after the ticker, or a ticker in figures.
  isListedInUs: (text) => /^[A-Z][A-Z/.]*$|^$/.test(text('ticker')) && text('cusip').length === 9,
});
