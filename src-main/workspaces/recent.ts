import { existsSync, mkdirSync, readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { z } from 'zod';
import { attempt, InputError } from '../../shared/core/errors.ts';
import { writeWhole } from '../files.ts';

const KEPT = 12;

const schema = z.object({ current: z.string().optional(), files: z.array(z.string()) });

type State = z.output<typeof schema>;

/** The workspaces that this user has had open, and the one they last chose. */
export class RecentWorkspaces {
  readonly file: string;

  constructor(file: string) {
    this.file = file;
  }

  /** The last opened first. */
  list(): string[] {
    return this.read().files;
  }

  /** A chosen file that has gone is refused: its drive may only be away, and an empty workspace would hide that. */
  current(): string | undefined {
    const { current } = this.read();
    if (current === undefined || existsSync(current)) return current;
    const cause = 'The workspace that was last opened is no longer there. Open another, or make a new one.';
    throw new InputError([{ file: current, cause, option: 'workspace open FILE' }]);
  }

  /** Makes it the one that the window and the command line use from now on. */
  choose(workspace: string): void {
    this.write(workspace, workspace);
  }

  /** Only lists it. That is a convenience, so a data folder that cannot be written stops nothing. */
  note(workspace: string): void {
    attempt(() => this.write(workspace, this.read().current));
  }

  private write(latest: string, current: string | undefined): void {
    const files = [...new Set([latest, ...this.list()])].slice(0, KEPT);
    try {
      mkdirSync(dirname(this.file), { recursive: true });
    } catch {
      // Writing fails too, and says why.
    }
    writeWhole(this.file, JSON.stringify({ current, files } satisfies State, null, 2));
  }

  private read(): State {
    try {
      return schema.parse(JSON.parse(readFileSync(this.file, 'utf8')));
    } catch {
      return { files: [] };
    }
  }
}
