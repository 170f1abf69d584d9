import type { DemoMarket, SectorProfile } from './markets.ts';
import { SECTOR_PROFILES } from './markets.ts';
import type { Random } from './random.ts';

export interface DemoSecurity {
  readonly id: string;
  readonly name: string;
  readonly issuer: string;
  readonly market: DemoMarket;
  readonly profile: SectorProfile;
  /** In millions of USD. */
  readonly floatCap: number;
  /** On normal earnings, so positive even in a year of losses. */
  readonly pe: number;
  readonly normalRoe: number;
  readonly roe: number;
  readonly debtToEquity: number;
  readonly variability: number;
}

const STARTS =
  'Al Bel Cor Dun Ev Far Gal Hal Is Jor Kel Lum Mar Nor Ol Pel Quin Ros Sel Tav Ul Var Wen Yar Zel'.split(
    ' ',
  );
const MIDDLES = 'ab ed im ov ur ath esk ond ilv uz'.split(' ');
const ENDS = 'ane era ix ora una eth ium ova yne ar'.split(' ');

/** Mints securities with identifiers and company names that no other has. */
export class Registrar {
  private readonly random: Random;
  private readonly prefix: string;
  private readonly names = new Set<string>();

  constructor(random: Random, prefix: string) {
    this.random = random;
    this.prefix = prefix;
  }

  company(
    market: DemoMarket,
    floatCap: number,
    profile: SectorProfile = this.sectorIn(market),
  ): DemoSecurity {
    const { random } = this;
    let name = `${random.pick(STARTS)}${random.pick(MIDDLES)}${random.pick(ENDS)} ${random.pick(profile.trades)}`;
    if (this.names.has(name)) name += ` ${this.names.size}`;
    this.names.add(name);

    const issuer = `${this.prefix}${String(this.names.size).padStart(4, '0')}`;
    const normalRoe = random.logNormal(0.12, 0.45);
    return {
      id: issuer,
      name,
      issuer,
      market,
      profile,
      floatCap,
      normalRoe,
      pe: random.logNormal(profile.pe * market.valuation, 0.45),
      roe: yearsReturn(random, normalRoe),
      debtToEquity: random.chance(0.04) ? 0 : random.logNormal(profile.debtToEquity, 0.8),
      variability: random.logNormal(profile.variability, 0.7),
    };
  }

  /** A market's securities, with sizes that fall off as a power of their rank, and a few second share classes. */
  populate(market: DemoMarket, securities: number, totalCap: number): DemoSecurity[] {
    const { random } = this;
    const listed: DemoSecurity[] = [];
    while (listed.length < securities) {
      const rank = listed.length + 1;
      const flagship =
        rank === 1 ? SECTOR_PROFILES.find(({ sector }) => sector === market.strongIn) : undefined;
      const company = this.company(
        market,
        random.logNormal((rank + (securities < 30 ? 2 : 0)) ** -0.95, 0.15),
        flagship,
      );
      listed.push(company);
      if (rank < securities && random.chance(0.05)) {
        const [floatCap, pe] = [
          company.floatCap * random.logNormal(0.25, 0.5),
          company.pe * random.logNormal(0.85, 0.1),
        ];
        listed.push({ ...company, id: `${company.id}B`, name: `${company.name} B`, floatCap, pe });
      }
    }
    const scale = totalCap / listed.reduce((total, { floatCap }) => total + floatCap, 0);
    return listed.map((security) => ({ ...security, floatCap: security.floatCap * scale }));
  }

  private sectorIn({ strongIn }: DemoMarket): SectorProfile {
    return this.random.weighted(
      SECTOR_PROFILES,
      ({ sector, frequency }) => frequency + (sector === strongIn ? 15 : 0),
    );
  }
}

/** About one year in twelve is a loss. */
export function yearsReturn(random: Random, normalRoe: number): number {
  return random.chance(0.08) ? -random.logNormal(0.05, 0.9) : random.logNormal(normalRoe, 0.15);
}
