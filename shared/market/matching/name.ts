/** Company names, as vendors shorten them, cut them off and add legal forms to them. */

export interface Name {
  /** In upper case, without legal forms and marks of class. */
  readonly words: readonly string[];
  readonly letters: string;
  /** The letter of a share class, "preferred", "rights" or "fund"; empty where the name has none. */
  readonly shareClass: string;
  readonly isReceipt: boolean;
  /** It is about as long as some vendor's field, so its end may be missing. */
  readonly mayBeCut: boolean;
}

const setOf = (words: string): ReadonlySet<string> => new Set(words.trim().split(/\s+/));

const LEGAL_FORMS = setOf(`
  INC INCORPORATED CORP CORPORATION CO COS COMPANY COMPANIES CIA LTD LIMITED LLC LP PLC PUBLIC SA SAB SAA CV AG SE NV
  BV AB ASA AS OYJ ABP SPA KGAA TBK PT BHD BERHAD PCL PJSC PAO OAO OJSC JSC PSC QSC QPSC KSC KSCP SAE REIT
  THE AND UND OF DE DEL DO DA ORD ORDINARY COMMON STOCK SHS SH SHARES SHARE REG REGISTERED NEW`);

/** So many names have these words that sharing one says nothing. */
const COMMONPLACE = setOf(`
  GROUP GRUPO HOLDING HOLDINGS INTERNATIONAL GLOBAL NATIONAL GENERAL UNITED FIRST AMERICAN AMERICA CHINA INDIA KOREA
  TAIWAN JAPAN SAUDI QATAR THAI ASIA PACIFIC SHANGHAI SHENZHEN BEIJING BANK BANCO BANCORP FINANCIAL FINANCE CAPITAL
  INSURANCE INVESTMENT INVESTMENTS TRUST ENERGY POWER ELECTRIC RESOURCES MINING GOLD INDUSTRIES INDUSTRIAL TECHNOLOGY
  TECHNOLOGIES SYSTEMS SERVICES SOLUTIONS PROPERTIES REALTY HEALTH HEALTHCARE PHARMACEUTICALS THERAPEUTICS ELECTRONICS
  COMMUNICATIONS ENTERPRISES BRANDS PARTNERS`);

/** Whatever follows one of these describes the security, and no longer the company. */
const RECEIPT = / (SP |SPN |SPON |SPONS |SPONSORED |UNSP )?(ADR|ADS|GDR|GDS|(AMERICAN|GLOBAL) DEPOS\w*)\b.*/;
const PREFERRED = / (PREF|PRF|PFD|PREFERRED|PREFERENCE|VZ|NON VOTING PRE?)\b.*/;
const RIGHTS = / (RIGHTS?|RTS|WARRANTS?)\b.*/;
const NON_VOTING = / (NON VOTING|NVDR)\b.*/;
const DELISTED = / (DEAD|SUSP) .*/;
const FUND = / (ETF|ETN)\b/;
const NAMED_CLASS = / (?:CLASS|CLS?|SERIES|SER) ([A-Z])\b/;

/** Bloomberg's names end after 28 characters, and those of iShares after 35. */
const SHORTEST_FIELD = 27;
const LONGEST_FIELD = 36;

const MARKS = [RECEIPT, PREFERRED, RIGHTS, NON_VOTING, DELISTED, NAMED_CLASS];
const ANY_MARK = new RegExp([...MARKS, FUND].map(({ source }) => source).join('|'));

/** In upper case, with one space between words and no accents or punctuation. "S.A." is one word. */
function spaced(text: string): string {
  const upper = text.toUpperCase();
  if (/^[A-Z\d]+( [A-Z\d]+)*$/.test(upper)) return upper;
  return upper
    .normalize('NFKD')
    .replace(/\p{M}|['’]|\/[A-Z]{2,3}\/?$/gu, '')
    .replace(/\b([A-Z])[./](?=[A-Z]\b)/g, '$1')
    .replace(/[^\p{L}\d]+/gu, ' ')
    .trim();
}

function markedClass(name: string): string | undefined {
  if (PREFERRED.test(name)) return 'preferred';
  if (RIGHTS.test(name)) return 'rights';
  return FUND.test(name) ? 'fund' : NAMED_CLASS.exec(name)?.[1];
}

/** Null where there is no name, or nothing in it but a legal form. */
export function readName(text: string): Name | null {
  const whole = spaced(text);
  const isMarked = ANY_MARK.test(whole);
  const company = isMarked ? MARKS.reduce((rest, mark) => rest.replace(mark, ''), whole) : whole;
  const words = company.split(' ').filter((word, i) => !LEGAL_FORMS.has(word) || (i === 0 && word === 'NEW'));
  const lastLetter = words.length > 1 && /^[ABCH]$/.test(words.at(-1)!) ? words.pop() : undefined;
  const letters = words.join('');
  if (letters === '') return null;
  return {
    words,
    letters,
    shareClass: (isMarked ? markedClass(whole) : undefined) ?? lastLetter ?? '',
    isReceipt: isMarked && RECEIPT.test(whole),
    mayBeCut: text.length >= SHORTEST_FIELD && text.length <= LONGEST_FIELD,
  };
}

/** INTL for INTERNATIONAL, or HLDGS for HOLDINGS: a word's start, or some of its consonants in order. */
function abbreviates(short: string, long: string): boolean {
  if (short.length < 3 || short[0] !== long[0] || /\d/.test(short)) return false;
  if (long.startsWith(short)) return true;
  let at = 0;
  for (const letter of short) if ((at = long.indexOf(letter, at) + 1) === 0) return false;
  return !/[AEIOU]/.test(short.slice(1));
}

const isSameWord = (a: string, b: string): boolean =>
  a === b || (a.length < b.length ? abbreviates(a, b) : abbreviates(b, a));

const isInitialsOf = ({ words: [first = ''] }: Name, { words }: Name): boolean =>
  first.length > 1 &&
  words
    .map((word) => word[0])
    .join('')
    .startsWith(first);

/** Whether the whole one has no more than the end of a word, or the rest of a long name, beyond the cut one. */
function isCutFrom(cut: Name, whole: Name): boolean {
  if (!cut.mayBeCut || cut.letters.length < 15) return false;
  const last = cut.words.at(-1)!;
  const isCutLegalForm = ['CORPORATION', 'COMPANY', 'LIMITED', 'LTD', 'INC', 'CLASS'].some((form) =>
    form.startsWith(last),
  );
  if (isCutLegalForm && cut.letters === whole.letters + last) return true;
  const endsMidWord = whole.words[cut.words.length - 1] !== last;
  return (
    whole.letters.startsWith(cut.letters) && (endsMidWord || cut.words.join(' ').length >= SHORTEST_FIELD - 2)
  );
}

/**
 * - same: one name, however it is cut, abbreviated or incorporated;
 * - close: the one is the start of the other, as with a company and its subsidiary;
 * - alike: they share a telling word, or one is the other's initials.
 */
export type Likeness = 'same' | 'close' | 'alike' | 'different';

export function compareNames(a: Name, b: Name): Likeness {
  if (a.letters === b.letters || isCutFrom(a, b) || isCutFrom(b, a)) return 'same';
  const [short, long] = a.words.length <= b.words.length ? [a, b] : [b, a];
  if (a.words[0] === b.words[0] && short.words.every((word, i) => isSameWord(word, long.words[i]!)))
    return short.words.length === long.words.length ? 'same' : 'close';

  const sharesWord = short.words.some(
    (word) =>
      word.length > 1 &&
      !COMMONPLACE.has(word) &&
      long.words.some((other) => !COMMONPLACE.has(other) && isSameWord(word, other)),
  );
  const isRunTogether =
    Math.min(a.letters.length, b.letters.length) >= 4 &&
    (a.letters.startsWith(b.letters) || b.letters.startsWith(a.letters));
  return sharesWord || isRunTogether || isInitialsOf(a, b) || isInitialsOf(b, a) ? 'alike' : 'different';
}
