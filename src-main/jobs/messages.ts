import type { Problem } from '../../shared/core/errors.ts';
import type { Progress } from '../../shared/core/progress.ts';
import type { TaskName } from './tasks.ts';

export interface Assignment {
  readonly file: string;
  readonly task: TaskName;
  readonly input: unknown;
}

export type Reply =
  | { readonly type: 'progress'; readonly progress: Progress }
  | { readonly type: 'done'; readonly result: unknown }
  | { readonly type: 'refused'; readonly problems: readonly Problem[] }
  | { readonly type: 'failed'; readonly error: unknown };
