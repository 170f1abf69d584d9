/** Markdown as React elements. No HTML is ever parsed, so the page's policy needs no exception. */
import type { MarkedToken, Token, Tokens } from 'marked';
import { Fragment, type ReactNode } from 'react';
import { pictureAt, topicOfLink } from './manual.ts';

interface Context {
  readonly page: string;
  readonly onOpen: (topic: string) => void;
}

function tableOf({ header, rows }: Tokens.Table, context: Context): ReactNode {
  return (
    <table className="list">
      <thead>
        <tr>
          {header.map((cell, i) =>
            cell.text ? <th key={i}>{nodesOf(cell.tokens, context)}</th> : <td key={i} />,
          )}
        </tr>
      </thead>
      <tbody>
        {rows.map((cells, row) => (
          <tr key={row}>
            {cells.map((cell, i) => (
              <td key={i}>{nodesOf(cell.tokens, context)}</td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

function linkOf({ href, tokens }: Tokens.Link, context: Context): ReactNode {
  const topic = topicOfLink(context.page, href);
  if (topic === null) return nodesOf(tokens, context);
  return (
    <button type="button" className="link" onClick={() => context.onOpen(topic)}>
      {nodesOf(tokens, context)}
    </button>
  );
}

function nodeOf(token: MarkedToken, context: Context): ReactNode {
  const inner = (): ReactNode => ('tokens' in token && token.tokens ? nodesOf(token.tokens, context) : null);
  switch (token.type) {
    case 'heading':
      return token.depth === 1 ? (
        <h3 className="title">{inner()}</h3>
      ) : token.depth === 2 ? (
        <h4>{inner()}</h4>
      ) : (
        <h5>{inner()}</h5>
      );
    case 'paragraph':
    case 'blockquote':
      return <div className="paragraph">{inner()}</div>;
    case 'list': {
      const items = nodesOf(token.items, context);
      return token.ordered ? <ol>{items}</ol> : <ul>{items}</ul>;
    }
    case 'list_item':
      return <li>{inner()}</li>;
    case 'table':
      return tableOf(token, context);
    case 'code':
      return <pre>{token.text}</pre>;
    case 'codespan':
      return <code>{token.text}</code>;
    case 'strong':
      return <strong>{inner()}</strong>;
    case 'em':
      return <em>{inner()}</em>;
    case 'link':
      return linkOf(token, context);
    case 'image':
      return <img src={pictureAt(token.href)} alt={token.text} loading="lazy" />;
    case 'text':
    case 'escape':
      return inner() ?? token.text;
    default:
      return null;
  }
}

/** The lexer has no extensions here, so every token is one of its own kinds. */
const nodesOf = (tokens: readonly Token[], context: Context): ReactNode =>
  tokens.map((token, i) => <Fragment key={i}>{nodeOf(token as MarkedToken, context)}</Fragment>);

export function Markdown({ tokens, ...context }: Context & { readonly tokens: readonly Token[] }): ReactNode {
  return nodesOf(tokens, context);
}
