/** The container of an Office file: a zip of XML parts, with a list of their types and of what each refers to. */
import { posix } from 'node:path';
import { Zip, ZipDeflate } from 'fflate';
import { DECLARATION, element, NAMESPACES } from './xml.ts';

const OFFICE = 'application/vnd.openxmlformats-officedocument';

/** The keys are also the names of the relationships that lead to such a part. */
const CONTENT_TYPES = {
  officeDocument: `${OFFICE}.spreadsheetml.sheet.main+xml`,
  worksheet: `${OFFICE}.spreadsheetml.worksheet+xml`,
  styles: `${OFFICE}.spreadsheetml.styles+xml`,
  sharedStrings: `${OFFICE}.spreadsheetml.sharedStrings+xml`,
  drawing: `${OFFICE}.drawing+xml`,
  chart: `${OFFICE}.drawingml.chart+xml`,
  'extended-properties': `${OFFICE}.extended-properties+xml`,
} as const;

export interface Part {
  readonly type: keyof typeof CONTENT_TYPES;
  readonly path: string;
}

/** Text is compressed once this many characters have gathered. */
const BATCH = 1 << 18;

export class Package {
  private readonly chunks: Uint8Array[] = [];
  private readonly parts: Part[] = [];
  private readonly zip = new Zip((error, chunk) => {
    if (error) throw error;
    this.chunks.push(chunk);
  });

  /** The XML refers to the related parts as rId1, rId2 and so on, in their order. */
  add(type: Part['type'], path: string, xml: string | Iterable<string>, related: readonly Part[] = []): Part {
    this.write(path, typeof xml === 'string' ? [xml] : xml);
    if (related.length > 0) this.relate(path, related);
    this.parts.push({ type, path });
    return { type, path };
  }

  /** A reader starts from the roots. */
  finish(roots: readonly Part[]): Buffer {
    this.relate('', roots);
    const types = element(
      'Types',
      { xmlns: `${NAMESPACES.package}/content-types` },
      element('Default', {
        Extension: 'rels',
        ContentType: 'application/vnd.openxmlformats-package.relationships+xml',
      }),
      element('Default', { Extension: 'xml', ContentType: 'application/xml' }),
      this.parts.map(({ type, path }) =>
        element('Override', { PartName: `/${path}`, ContentType: CONTENT_TYPES[type] }),
      ),
    );
    this.write('[Content_Types].xml', [types]);
    this.zip.end();
    return Buffer.concat(this.chunks);
  }

  private relate(from: string, related: readonly Part[]): void {
    const { dir, base } = posix.parse(from);
    const links = related.map(({ type, path }, i) =>
      element('Relationship', {
        Id: `rId${i + 1}`,
        Type: `${NAMESPACES.relationships}/${type}`,
        Target: posix.relative(`/${dir}`, `/${path}`),
      }),
    );
    const xml = element('Relationships', { xmlns: `${NAMESPACES.package}/relationships` }, links);
    this.write(posix.join(dir, '_rels', `${base}.rels`), [xml]);
  }

  private write(path: string, pieces: Iterable<string>): void {
    const file = new ZipDeflate(path, { level: 2 });
    this.zip.add(file);
    let text = DECLARATION;
    for (const piece of pieces) {
      text += piece;
      if (text.length < BATCH) continue;
      file.push(Buffer.from(text));
      text = '';
    }
    file.push(Buffer.from(text), true);
  }
}
