import { expect, onTestFinished, test, vi } from 'vitest';
import { InputError } from '../../../shared/core/errors.ts';
import { serveTasks, Thread } from '../../../shared/core/threads.ts';

const PROBLEM = { file: 'a.csv', row: 3, cause: 'This is not a number.' };

/** The two ends of a channel stand for two threads. */
function connect() {
  const { port1, port2 } = new MessageChannel();
  onTestFinished(() => port1.close());
  serveTasks(
    {
      async double(value, report) {
        await report('half way');
        return value * 2;
      },
      refuse: () => Promise.reject(new InputError([PROBLEM])),
      fail: () => [].at(0).name,
      hang: () => new Promise(() => {}),
    },
    port2,
  );
  const onCrash = vi.fn();
  const thread = new Thread({ endpoint: port1, onCrash, terminate: () => port1.close() });
  return { thread, crash: onCrash.mock.calls[0][0] };
}

test('a call gives its result, and may call back on the way', async () => {
  const reports = [];
  expect(await connect().thread.call('double', 21, (text) => void reports.push(text))).toBe(42);
  expect(reports).toEqual(['half way']);
});

test('a refusal keeps its class and its problems, and a bug does not pass for one', async () => {
  const { thread } = connect();
  const [refusal, bug] = await Promise.all(
    ['refuse', 'fail'].map((name) => thread.call(name).catch((error) => error)),
  );
  expect([refusal instanceof InputError, refusal.problems]).toEqual([true, [PROBLEM]]);
  expect([bug instanceof InputError, bug.name]).toEqual([false, 'TypeError']);
});

test('no call is left waiting when its thread is stopped or crashes', async () => {
  const [stopped, crashed] = [connect(), connect()];
  const calls = Promise.allSettled([stopped.thread.call('hang'), crashed.thread.call('hang')]);
  crashed.crash('it ran out of memory.');
  await stopped.thread.stop();
  expect((await calls).map(({ reason }) => reason.message)).toEqual([
    'Cancelled.',
    expect.stringContaining('out of memory'),
  ]);
  await expect(crashed.thread.call('refuse')).rejects.toThrow('out of memory');
});
