/** The manual's pages, which are built into the window so that help needs no network. */
import { marked, type Token } from 'marked';

const TEXTS = import.meta.glob<string>('../../docs/**/*.md', {
  query: '?raw',
  import: 'default',
  eager: true,
});
const PICTURES = import.meta.glob<string>('../../docs/*.png', {
  query: '?url',
  import: 'default',
  eager: true,
});

/** A heading and what follows it, up to the next heading. */
export interface Section {
  readonly page: string;
  readonly anchor: string;
  readonly heading: string;
  readonly tokens: readonly Token[];
  /** Without the marks of Markdown, for searching. */
  readonly text: string;
}

export interface Page {
  /** Its path under docs/, without the extension. */
  readonly id: string;
  readonly title: string;
  readonly sections: readonly Section[];
}

/** As GitHub makes it, so that one link serves there and here. */
const anchorOf = (heading: string): string =>
  heading
    .toLowerCase()
    .replace(/[^\p{L}\p{N} _-]/gu, '')
    .replaceAll(' ', '-');

const plain = (markdown: string): string =>
  markdown
    .replace(/!?\[([^\]]*)\]\([^)]*\)/g, '$1')
    .replace(/[`*#|]|-{3,}/g, '')
    .replace(/\s+/g, ' ')
    .trim();

function pageOf(id: string, markdown: string): Page {
  const parts: { heading: string; tokens: Token[] }[] = [];
  for (const token of marked.lexer(markdown)) {
    if (token.type === 'heading') parts.push({ heading: plain(token.raw), tokens: [] });
    parts.at(-1)?.tokens.push(token);
  }
  const sections = parts.map(({ heading, tokens }) => ({
    page: id,
    anchor: anchorOf(heading),
    heading,
    tokens,
    text: plain(
      tokens
        .slice(1)
        .map(({ raw }) => raw)
        .join(' '),
    ),
  }));
  return { id, title: sections[0]?.heading ?? id, sections };
}

const PAGES = new Map(
  Object.entries(TEXTS).map(([path, markdown]) => {
    const id = path.slice('../../docs/'.length, -'.md'.length);
    return [id, pageOf(id, markdown)];
  }),
);

export const findPage = (id: string): Page | undefined => PAGES.get(id);

export const pictureAt = (name: string): string | undefined => PICTURES[`../../docs/${name}`];

/** Where a link on a page leads, as "page#anchor". It is null for a link that leaves the manual. */
export function topicOfLink(from: string, link: string): string | null {
  const { host, pathname, hash } = new URL(link, `https://manual/docs/${from}.md`);
  const id = /^\/docs\/(.+)\.md$/.exec(pathname)?.[1];
  return host === 'manual' && id !== undefined && PAGES.has(id) ? id + decodeURIComponent(hash) : null;
}

/** The contents page lists the others, in the order of reading. */
export const CONTENTS: readonly Page[] = [
  ...(TEXTS['../../docs/README.md'] ?? '').matchAll(/\]\(([\w/-]+)\.md\)/g),
].flatMap(([, id]) => PAGES.get(id!) ?? []);

const EXCERPT_LENGTH = 170;

export interface Finding {
  readonly section: Section;
  readonly excerpt: string;
}

/** The sections that hold every word. One that has them in its heading, or has them often, comes first. */
export function searchManual(query: string): Finding[] {
  const words = query.toLowerCase().split(/\s+/).filter(Boolean);
  const scored = CONTENTS.flatMap(({ sections }) => sections).flatMap((section) => {
    const [heading, text] = [section.heading.toLowerCase(), section.text.toLowerCase()];
    const scores = words.map(
      (word) => (heading.includes(word) ? 10 : 0) + Math.min(5, text.split(word).length - 1),
    );
    if (words.length === 0 || scores.includes(0)) return [];
    const start = Math.max(0, text.lastIndexOf(' ', text.indexOf(words[0]!) - 40));
    const excerpt = `${start > 0 ? '…' : ''}${section.text.slice(start, start + EXCERPT_LENGTH)}…`;
    return [{ section, excerpt, score: scores.reduce((a, b) => a + b) }];
  });
  return scored.sort((a, b) => b.score - a.score);
}
