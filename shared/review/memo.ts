/**
 * Returns the result of some work. It is recalled if its key and all keys before it are as they were last time, and if
 * the earlier result still holds.
 */
export type Recall = <Result>(
  key: readonly unknown[],
  work: () => Result,
  stillHolds?: (earlier: Result) => boolean,
) => Result;

interface Entry {
  readonly key: readonly unknown[];
  readonly result: unknown;
}

/** Remembers chains of results in which each depends on those before, so that dragging a cap scores nothing again. */
export class Memo {
  private readonly chains = new Map<string, Entry[]>();

  start(name: string): Recall {
    const chain = this.chains.get(name) ?? [];
    this.chains.set(name, chain);
    let next = 0;
    return <Result>(
      key: readonly unknown[],
      work: () => Result,
      stillHolds?: (earlier: Result) => boolean,
    ): Result => {
      const entry = chain[next];
      if (!entry?.key.every((part, i) => part === key[i]) || stillHolds?.(entry.result as Result) === false) {
        chain.length = next;
        chain.push({ key, result: work() });
      }
      return chain[next++]!.result as Result;
    };
  }
}
