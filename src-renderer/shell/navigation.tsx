import { CircleHelp, Moon, Search, Sun } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link, useLocation } from 'wouter';
import { useOverlays } from './overlays.tsx';
import { PLACES } from './places.ts';
import { setTheme, useTheme } from './theme.ts';

export function Navigation(): ReactNode {
  const [location] = useLocation();
  const isDark = useTheme() === 'dark';
  const overlays = useOverlays();
  const section = `/${location.split('/')[1] ?? ''}`;
  return (
    <>
      <nav className="navigation" aria-label="Main">
        {PLACES.map(([path, label, Icon]) => (
          <Link key={path} href={path} aria-current={section === path ? 'page' : undefined}>
            <Icon size={18} aria-hidden />
            {label}
          </Link>
        ))}
        <button
          type="button"
          title="Find anything (Ctrl+K)"
          aria-keyshortcuts="Control+K"
          onClick={() => overlays.open({ kind: 'find' })}
        >
          <Search size={18} aria-hidden />
          Find
        </button>
        <button
          type="button"
          title="Help for this screen (F1)"
          aria-keyshortcuts="F1"
          onClick={() => overlays.open({ kind: 'help' })}
        >
          <CircleHelp size={18} aria-hidden />
          Help
        </button>
        <button type="button" onClick={() => setTheme(isDark ? 'light' : 'dark')}>
          {isDark ? <Sun size={18} aria-hidden /> : <Moon size={18} aria-hidden />}
          {isDark ? 'Light' : 'Dark'}
        </button>
      </nav>
      {overlays.shown}
    </>
  );
}
