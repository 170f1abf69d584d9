import {
  Columns2,
  Database,
  FlaskConical,
  FolderOpen,
  House,
  ListChecks,
  type LucideIcon,
  Moon,
  SquarePlus,
  Sun,
  Upload,
} from 'lucide-react';
import type { ReactNode } from 'react';
import { Link, useLocation } from 'wouter';
import { setTheme, useTheme } from './theme.ts';

const PLACES: readonly (readonly [path: string, label: string, Icon: LucideIcon])[] = [
  ['/', 'Start', House],
  ['/import', 'Import', Upload],
  ['/data', 'Data', Database],
  ['/new', 'New run', SquarePlus],
  ['/runs', 'Runs', ListChecks],
  ['/lab', 'Lab', FlaskConical],
  ['/compare', 'Compare', Columns2],
  ['/workspace', 'Workspace', FolderOpen],
];

export function Navigation(): ReactNode {
  const [location] = useLocation();
  const isDark = useTheme() === 'dark';
  const section = `/${location.split('/')[1] ?? ''}`;
  return (
    <nav className="navigation" aria-label="Main">
      {PLACES.map(([path, label, Icon]) => (
        <Link key={path} href={path} aria-current={section === path ? 'page' : undefined}>
          <Icon size={18} aria-hidden />
          {label}
        </Link>
      ))}
      <button type="button" onClick={() => setTheme(isDark ? 'light' : 'dark')}>
        {isDark ? <Sun size={18} aria-hidden /> : <Moon size={18} aria-hidden />}
        {isDark ? 'Light' : 'Dark'}
      </button>
    </nav>
  );
}
