import { type Sector, SECTORS, UNCLASSIFIED } from '../../../shared/core/reference/sectors.ts';
import { looseKey } from '../source.ts';
import { sectorOfIndustry } from './industries.ts';
import { isMissing } from './numbers.ts';

/** The GICS code, then what screeners, other classifications and fund sites in other languages call the nearest thing. */
const ALIASES: Readonly<Record<Sector, string>> = {
  Energy: '10, Energie, Energia',
  Materials:
    '15, Basic Materials, Basic Industries, Materialien, Grundstoffe, Werkstoffe, Matériaux, Materiali, Materiales, Materialen',
  Industrials:
    '20, Industrial, Industrie, Industrieunternehmen, Industries, Industriels, Industriali, Industrali, Industria, Industriales',
  'Consumer Discretionary':
    '25, Consumer Cyclical, Consumer Cyclicals, Cons Disc, Zyklische Konsumgüter, Nicht-Basiskonsumgüter, Verbrauchsgüter, ' +
    'Consommation discrétionnaire, Biens de consommation cycliques, Consommation cyclique, Consumi Discrezionali, Beni voluttuari, ' +
    'Consumo discrecional, Luxe-consumentengoederen, Duurzame consumptiegoederen',
  'Consumer Staples':
    '30, Consumer Defensive, Consumer Non-Cyclicals, Cons Staples, Nichtzyklische Konsumgüter, Basiskonsumgüter, Consommation de base, ' +
    'Biens de consommation de base, Generi di largo consumo, Beni di prima necessità, Productos básicos de consumo, Consumo básico, ' +
    'Basis-consumentengoederen',
  'Health Care':
    '35, Health, Gesundheitsversorgung, Gesundheitswesen, Gesundheit, Santé, Soins de santé, Salute, Sanità, Cuidado de la salud, Salud, Gezondheidszorg',
  Financials:
    '40, Financial, Financial Services, Finance, Finanzwesen, Finanzen, Finanzdienstleistungen, Finances, Finanziari, Financieros, Finanzas, Financiële waarden, Financiële dienstverlening',
  'Information Technology':
    "45, IT, Technology, Info Tech, Informationstechnologie, Technologie, Technologies de l'information, Technologie de l'information, " +
    "Tecnologia, Tecnologia dell'informazione, Tecnología de la información, Informatietechnologie",
  'Communication Services':
    '50, Communication, Communications, Telecommunication Services, Telecommunications, Kommunikation, Kommunikationsdienste, Telekommunikation, ' +
    'Services de communication, La communication, Comunicazione, Servizi di comunicazione, Comunicación, Servicios de comunicación, Communicatie',
  Utilities:
    '55, Public Utilities, Versorger, Versorgungsbetriebe, Services publics, Services aux collectivités, Imprese di servizi di pubblica utilità, ' +
    'Beni di pubblica utilità, Servicios, Servicios públicos, Nutsbedrijven',
  'Real Estate': '60, Immobilien, Immobilier, Immobili, Immobiliare, Inmobiliario, Vastgoed, Onroerend goed',
  Unclassified: 'Other, Miscellaneous, Sonstige, Sonstiges, Autres, Autre, Altro, Otro, Otros, Overige',
};

const SECTORS_BY_KEY = new Map(
  SECTORS.flatMap((sector) =>
    [sector, ...ALIASES[sector].split(', ')].map((name) => [looseKey(name), sector]),
  ),
);

export function parseSector(text: string): Sector | null {
  if (isMissing(text)) return UNCLASSIFIED;
  // The code of an industry or sub-industry starts with that of its sector.
  const key = /^(\d\d){1,4}(\.0)?$/.test(text) ? text.slice(0, 2) : looseKey(text);
  return SECTORS_BY_KEY.get(key) ?? sectorOfIndustry(text);
}
