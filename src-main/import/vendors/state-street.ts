/** The holdings of State Street's SPDR funds, from the American and the European site. */
import { fundVendor } from './fund-vendor.ts';

export const stateStreet = fundVendor({
  name: 'SPDR holdings',
  headers: {
    sector: ['Sector Classification'],
    country: ['Trade Country Name'],
    marketValue: ['Base Market Value'],
    weight: ['Percent of Fund'],
  },
  recognises: (has, names) => (has('sedol') && names('Shares Held')) || names('Trade Country Name'),
  isCash: (text) =>
    [text('sector'), text('isin')].includes('Unassigned') ||
    /^CASH_/.test(text('ticker')) ||
    /^u\.?s\.? dollar$|money market/i.test(text('name')),
  isListedInUs: (text) => text('currency') === 'USD',
});
