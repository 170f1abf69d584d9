import type { Failure } from '../../shared/api/workspace.ts';
import { messageOf } from '../../shared/core/errors.ts';

export const failure = (cause: string): Failure => ({ problems: [{ cause }] });

/** The answer to a request that met a bug of ours. The console gets the stack. */
export function faultResponse(error: unknown): Response {
  console.error(error);
  return Response.json(failure(`Index Workbench ran into a fault of its own: ${messageOf(error)}`), {
    status: 500,
  });
}
