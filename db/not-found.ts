import { InputError } from '../shared/core/errors.ts';

export class NotFoundError extends InputError {
  constructor(what: string) {
    super(`There is no ${what} in this workspace.`);
  }
}
