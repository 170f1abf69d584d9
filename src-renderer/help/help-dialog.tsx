import './help.css';
import { X } from 'lucide-react';
import { type ReactNode, useEffect, useRef, useState } from 'react';
import { count } from '../../shared/core/format.ts';
import { Dialog } from '../parts/dialogs.tsx';
import { CONTENTS, findPage, type Page, searchManual } from './manual.ts';
import { Markdown } from './markdown.tsx';

const MOST_FINDINGS = 30;

interface Opener {
  readonly onOpen: (topic: string) => void;
}

function Findings({ query, onOpen }: Opener & { query: string }): ReactNode {
  const findings = searchManual(query);
  return (
    <div className="manual-page findings">
      <p className="muted" role="status">
        {findings.length > 0
          ? `${count(findings.length, 'section')} found.`
          : 'No section has all these words. Try fewer.'}
      </p>
      {findings.slice(0, MOST_FINDINGS).map(({ section: { page, anchor, heading }, excerpt }, i) => (
        <button key={i} type="button" className="quiet" onClick={() => onOpen(`${page}#${anchor}`)}>
          <strong>{[...new Set([findPage(page)?.title, heading])].join(': ')}</strong>
          <span className="muted">{excerpt}</span>
        </button>
      ))}
    </div>
  );
}

function PageView({ page, anchor, onOpen }: Opener & { page: Page; anchor: string | undefined }): ReactNode {
  const article = useRef<HTMLElement>(null);
  useEffect(() => {
    const place = page.sections.findIndex((section) => section.anchor === anchor);
    article.current?.children[Math.max(0, place)]?.scrollIntoView();
  }, [page, anchor]);
  return (
    <article ref={article} className="manual-page" aria-label={page.title} tabIndex={0}>
      {page.sections.map(({ tokens }, i) => (
        <div key={i}>
          <Markdown tokens={tokens} page={page.id} onOpen={onOpen} />
        </div>
      ))}
    </article>
  );
}

/** The manual lies over the screen, so that looking something up loses no work. A topic is "page" or "page#anchor". */
export function HelpDialog({ topic: first, onClose }: { topic: string; onClose: () => void }): ReactNode {
  const [topic, setTopic] = useState(first);
  const [query, setQuery] = useState('');
  const [id = '', anchor] = topic.split('#');
  const page = findPage(id) ?? CONTENTS[0]!;
  const open = (next: string): void => {
    setTopic(next);
    setQuery('');
  };
  return (
    <Dialog title="Help" className="manual" onClose={onClose}>
      <nav aria-label="Manual">
        <input
          type="search"
          aria-label="Search the manual"
          placeholder="Search the manual"
          value={query}
          onChange={(event) => setQuery(event.target.value)}
        />
        {CONTENTS.map((each) => (
          <button
            key={each.id}
            type="button"
            className="quiet"
            aria-current={each === page && !query ? 'page' : undefined}
            onClick={() => open(each.id)}
          >
            {each.title}
          </button>
        ))}
      </nav>
      {query.trim() ? (
        <Findings query={query} onOpen={open} />
      ) : (
        <PageView page={page} anchor={anchor} onOpen={open} />
      )}
      <button type="button" className="quiet close" aria-label="Close" onClick={onClose}>
        <X size={16} aria-hidden />
      </button>
    </Dialog>
  );
}
