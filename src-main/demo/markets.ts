/** The broad shape of the fictional market. Every figure is made up, to be plausible and no more. */
import type { Sector } from '../../shared/core/reference/sectors.ts';

export interface DemoMarket {
  readonly country: string;
  readonly currency: string;
  /** In percent of the universe's value, and of its 1,400 securities. */
  readonly weight: number;
  readonly securities: number;
  /** How dear the market is: a factor on every price ratio. */
  readonly valuation: number;
  readonly strongIn?: Sector;
}

function market(
  country: string,
  currency: string,
  weight: number,
  securities: number,
  valuation: number,
  strongIn?: Sector,
): DemoMarket {
  return { country, currency, weight, securities, valuation, ...(strongIn && { strongIn }) };
}

export const EMERGING_MARKETS: readonly DemoMarket[] = [
  market('CN', 'HKD', 27, 590, 0.85, 'Consumer Discretionary'),
  market('TW', 'TWD', 18, 105, 1.2, 'Information Technology'),
  market('IN', 'INR', 18, 165, 1.7, 'Financials'),
  market('KR', 'KRW', 10.5, 105, 0.8, 'Information Technology'),
  market('BR', 'BRL', 4.6, 55, 0.7, 'Materials'),
  market('SA', 'SAR', 3.9, 45, 1.25, 'Financials'),
  market('ZA', 'ZAR', 3.1, 38, 0.85, 'Materials'),
  market('MX', 'MXN', 2.1, 28, 0.95, 'Consumer Staples'),
  market('ID', 'IDR', 1.6, 26, 1, 'Financials'),
  market('TH', 'THB', 1.5, 36, 1.15, 'Energy'),
  market('MY', 'MYR', 1.5, 36, 1.05, 'Financials'),
  market('AE', 'AED', 1.3, 17, 0.8, 'Real Estate'),
  market('PL', 'PLN', 1, 18, 0.7),
  market('QA', 'QAR', 0.9, 16, 0.9, 'Financials'),
  market('KW', 'KWD', 0.8, 10, 1.2, 'Financials'),
  market('TR', 'TRY', 0.7, 22, 0.5, 'Industrials'),
  market('PH', 'PHP', 0.6, 17, 0.9),
  market('CL', 'CLP', 0.6, 15, 0.8, 'Materials'),
  market('GR', 'EUR', 0.6, 14, 0.7),
  market('PE', 'PEN', 0.4, 8, 0.9, 'Materials'),
  market('HU', 'HUF', 0.3, 8, 0.55),
  market('CZ', 'CZK', 0.2, 8, 0.95, 'Utilities'),
  market('CO', 'COP', 0.15, 9, 0.6),
  market('EG', 'EGP', 0.1, 9, 0.5),
];

export const FRONTIER_MARKETS: readonly DemoMarket[] = [
  market('VN', 'VND', 29, 75, 1, 'Real Estate'),
  market('AR', 'ARS', 17, 22, 0.8, 'Energy'),
  market('MA', 'MAD', 10, 24, 1.2, 'Financials'),
  market('RO', 'RON', 8, 18, 0.7, 'Energy'),
  market('KZ', 'KZT', 6, 8, 0.6),
  market('NG', 'NGN', 5.5, 26, 0.5, 'Financials'),
  market('KE', 'KES', 4.5, 14, 0.6, 'Communication Services'),
  market('BD', 'BDT', 4.5, 36, 0.9),
  market('SI', 'EUR', 3.5, 7, 0.7, 'Health Care'),
  market('OM', 'OMR', 3, 12, 0.7),
  market('BH', 'BHD', 2.5, 6, 0.8),
  market('HR', 'EUR', 2, 8, 0.9),
  market('LK', 'LKR', 1.7, 18, 0.6),
  market('JO', 'JOD', 1.5, 10, 0.8),
  market('MU', 'MUR', 1.3, 6, 0.7),
];

export interface SectorProfile {
  readonly sector: Sector;
  readonly frequency: number;
  /** Medians. */
  readonly pe: number;
  readonly debtToEquity: number;
  readonly variability: number;
  /** The last word of a company's name. */
  readonly trades: readonly string[];
}

function profile(
  sector: Sector,
  frequency: number,
  pe: number,
  debtToEquity: number,
  variability: number,
  trades: string,
): SectorProfile {
  return { sector, frequency, pe, debtToEquity, variability, trades: trades.split(' ') };
}

export const SECTOR_PROFILES: readonly SectorProfile[] = [
  profile('Financials', 20, 9, 1.3, 0.2, 'Bank Insurance Capital Securities'),
  profile('Industrials', 14, 16, 0.6, 0.35, 'Engineering Shipping Machinery Logistics'),
  profile('Information Technology', 13, 22, 0.25, 0.45, 'Semiconductor Electronics Systems Optics'),
  profile('Materials', 11, 13, 0.55, 0.6, 'Mining Steel Chemicals Cement'),
  profile('Consumer Discretionary', 10, 18, 0.4, 0.45, 'Motors Retail Hotels Apparel'),
  profile('Consumer Staples', 8, 22, 0.35, 0.18, 'Foods Breweries Dairy Grocers'),
  profile('Health Care', 7, 27, 0.2, 0.35, 'Pharma Hospitals Biologics'),
  profile('Communication Services', 5, 17, 0.6, 0.3, 'Telecom Media Games'),
  profile('Utilities', 5, 12, 1.1, 0.3, 'Power Water Gas'),
  profile('Energy', 4, 8, 0.5, 0.65, 'Petroleum Coal Refining'),
  profile('Real Estate', 3, 11, 0.8, 0.4, 'Land Properties'),
];
