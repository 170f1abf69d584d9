/** Calls from one thread to another, on Comlink. The window's web workers and Node's worker threads both use it. */
import { type Endpoint, expose, proxy, releaseProxy, type Remote, transferHandlers, wrap } from 'comlink';
import { InputError, type Problem } from './errors.ts';

/** What a thread can be asked to do. Arguments and results cross by structured clone; an argument may also be a callback. */
export type ThreadTasks = Readonly<Record<string, (...args: never[]) => unknown>>;

/** A worker that has been started, whichever platform's it is. */
export interface StartedWorker {
  readonly endpoint: Endpoint;
  /** The listener is called if the worker fails to load, runs out of memory or ends by itself. */
  readonly onCrash: (listener: (cause: string) => void) => void;
  readonly terminate: () => unknown;
}

type UntypedTasks = Record<string, (...args: unknown[]) => Promise<unknown>>;

// Comlink keeps only the message of an error. An InputError must keep its class and its problems too.
const thrownValues = transferHandlers.get('throw')!;
transferHandlers.set('throw', {
  ...thrownValues,
  serialize(thrown: { value: unknown }) {
    const { value } = thrown;
    return value instanceof InputError ? [{ problems: value.problems }, []] : thrownValues.serialize(thrown);
  },
  deserialize(sent: { problems?: readonly Problem[] }) {
    if (sent.problems) throw new InputError(sent.problems);
    return thrownValues.deserialize(sent);
  },
});

/** The calling side of a worker that runs `serveTasks`. */
export class Thread<Tasks extends ThreadTasks> {
  private readonly worker: StartedWorker;
  private readonly tasks: UntypedTasks;
  /** How to reject each call that has no answer yet. */
  private readonly unanswered = new Set<(reason: Error) => void>();
  private endedBy: Error | undefined;

  constructor(worker: StartedWorker) {
    this.worker = worker;
    this.tasks = wrap<UntypedTasks>(worker.endpoint);
    worker.onCrash((cause) => this.end(new Error(`The calculation stopped unexpectedly: ${cause}`)));
  }

  get isRunning(): boolean {
    return this.endedBy === undefined;
  }

  call<Name extends keyof Tasks & string>(
    name: Name,
    ...args: Parameters<Tasks[Name]>
  ): Promise<Awaited<ReturnType<Tasks[Name]>>> {
    if (this.endedBy) return Promise.reject(this.endedBy);
    const sent = args.map((arg: unknown) => (typeof arg === 'function' ? proxy(arg) : arg));
    return new Promise((resolve, reject) => {
      this.unanswered.add(reject);
      void this.tasks[name]!(...sent)
        .then((result) => resolve(result as Awaited<ReturnType<Tasks[Name]>>), reject)
        .finally(() => this.unanswered.delete(reject));
    });
  }

  /** Ends the thread, whatever it is doing. Once it has ended, its unanswered calls are rejected as cancelled. */
  async stop(): Promise<void> {
    this.endedBy ??= new InputError('Cancelled.');
    await this.worker.terminate();
    this.end(this.endedBy);
  }

  private end(reason: Error): void {
    this.endedBy ??= reason;
    for (const reject of this.unanswered) reject(this.endedBy);
    this.unanswered.clear();
  }
}

/** The worker's side. Without an endpoint it answers the page that started this web worker. */
export function serveTasks(tasks: ThreadTasks, endpoint?: Endpoint): void {
  const served = Object.entries(tasks).map(([name, task]) => [
    name,
    async (...args: unknown[]): Promise<unknown> => {
      try {
        return await task(...(args as never[]));
      } finally {
        // Each callback holds a message channel open.
        for (const arg of args)
          if (typeof arg === 'function') (arg as unknown as Remote<unknown>)[releaseProxy]();
      }
    },
  ]);
  expose(Object.fromEntries(served), endpoint);
}
