import { element, NAMESPACES } from './xml.ts';

export interface Font {
  readonly size?: number;
  readonly isBold?: boolean;
  readonly isUnderlined?: boolean;
  /** Like every colour here, as six hexadecimal digits. */
  readonly color?: string;
}

export interface Style {
  readonly font?: Font;
  readonly fill?: string;
  readonly numberFormat?: string;
  readonly align?: 'left' | 'right';
  readonly indent?: number;
  readonly wraps?: boolean;
}

/** Numbers each distinct entry in the order in which it was first seen. */
export class Numbering {
  private readonly numbers = new Map<string, number>();

  constructor(...first: string[]) {
    for (const entry of first) this.numberOf(entry);
  }

  numberOf(entry: string): number {
    if (!this.numbers.has(entry)) this.numbers.set(entry, this.numbers.size);
    return this.numbers.get(entry)!;
  }

  get entries(): string[] {
    return [...this.numbers.keys()];
  }
}

/** Lower numbers stand for the formats that are built into Excel. */
const FIRST_OWN_FORMAT = 164;

const BUILT_IN_FORMATS: Readonly<Record<string, number>> = { General: 0, '@': 49 };

const PLAIN = { numFmtId: 0, fontId: 0, fillId: 0, borderId: 0 };

const fontXml = ({ size = 11, isBold, isUnderlined, color }: Font): string =>
  element('font', {}, [
    isBold && '<b/>',
    isUnderlined && '<u/>',
    element('sz', { val: size }),
    color && element('color', { rgb: `FF${color}` }),
    element('name', { val: 'Calibri' }),
    element('family', { val: 2 }),
  ]);

const fillXml = (patternType: string, color?: string): string =>
  element(
    'fill',
    {},
    element('patternFill', { patternType }, color && element('fgColor', { rgb: `FF${color}` })),
  );

const list = (name: string, entries: string[]): string => element(name, { count: entries.length }, entries);

/** The styles that a workbook's cells refer to by number. */
export class StyleSheet {
  private readonly numberFormats = new Numbering();
  private readonly fonts = new Numbering(fontXml({}));
  /** Excel takes the first two fills to be these, whatever the file says. */
  private readonly fills = new Numbering(fillXml('none'), fillXml('gray125'));
  private readonly cellFormats = new Numbering(element('xf', { ...PLAIN, xfId: 0 }));
  /** The cells of a column share one object, so most styles are found here. */
  private readonly known = new Map<Style, number>();

  numberOf(style: Style): number {
    if (!this.known.has(style)) this.known.set(style, this.cellFormats.numberOf(this.cellFormatXml(style)));
    return this.known.get(style)!;
  }

  toXml(): string {
    const numberFormats = this.numberFormats.entries.map((formatCode, i) =>
      element('numFmt', { numFmtId: FIRST_OWN_FORMAT + i, formatCode }),
    );
    return element('styleSheet', { xmlns: NAMESPACES.spreadsheet }, [
      numberFormats.length > 0 && list('numFmts', numberFormats),
      list('fonts', this.fonts.entries),
      list('fills', this.fills.entries),
      list('borders', ['<border><left/><right/><top/><bottom/><diagonal/></border>']),
      list('cellStyleXfs', [element('xf', PLAIN)]),
      list('cellXfs', this.cellFormats.entries),
      list('cellStyles', [element('cellStyle', { name: 'Normal', xfId: 0, builtinId: 0 })]),
    ]);
  }

  private cellFormatXml({ font = {}, fill, numberFormat = 'General', align, indent, wraps }: Style): string {
    const parts = {
      numFmtId:
        BUILT_IN_FORMATS[numberFormat] ?? FIRST_OWN_FORMAT + this.numberFormats.numberOf(numberFormat),
      fontId: this.fonts.numberOf(fontXml(font)),
      fillId: fill ? this.fills.numberOf(fillXml('solid', fill)) : 0,
    };
    const applied = { applyNumberFormat: true, applyFont: true, applyFill: true, applyAlignment: true };
    const alignment = element('alignment', { horizontal: align, vertical: 'top', wrapText: wraps, indent });
    return element('xf', { ...PLAIN, ...parts, xfId: 0, ...applied }, alignment);
  }
}
