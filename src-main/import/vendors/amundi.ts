/** The holdings from Amundi's sites. They name a security by its ISIN, and give a weight but no value or quantity. */
import { fundVendor } from './fund-vendor.ts';

const ISINS = ['ISIN code', 'Code ISIN', 'Codice ISIN', 'Código ISIN'];

export const amundi = fundVendor({
  name: 'Amundi holdings',
  headers: {
    isin: ISINS,
    name: ['Nom', 'Nome', 'Nombre', 'Naam'],
    assetClass: [
      'Anlageklasse',
      "Classe d'actifs",
      "Classe d'actif",
      'Clase de activo',
      'Beleggingscategorie',
    ],
    sector: ['Sektor', 'Secteur', 'Settore'],
    country: ['Land', 'Pays', 'Paese', 'País'],
    currency: ['Währung', 'Devise', 'Valuta', 'Divisa'],
    weight: ['Gewichtung', 'Poids', 'Pondération', 'Peso', 'Ponderación', 'Weging', 'Gewicht'],
  },
  recognises: (has, names) => has('assetClass', 'weight') && (names(...ISINS) || names('Gewichtung')),
  dateOrder: 'dmy',
});
