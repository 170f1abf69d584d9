import { existsSync } from 'node:fs';
import { expect, test } from 'vitest';
import { RUN_KINDS } from '../../shared/runs/kinds.ts';
import { RUN_TOPICS, SCREEN_TOPICS, topicFor, VIEW_TOPICS } from '../../src-renderer/help/topics.ts';

test('every topic of F1 is a page of the manual', () => {
  const topics = [SCREEN_TOPICS, RUN_TOPICS, VIEW_TOPICS].flatMap(Object.values);
  const isPage = (topic) => existsSync(new URL(`../../docs/${topic.split('#')[0]}.md`, import.meta.url));
  expect(topics.filter((topic) => !isPage(topic))).toEqual([]);
});

test("a run's view decides before its kind, and the kind before the screen", () => {
  const runs = RUN_KINDS.map((kind, id) => ({ id, kind }));
  const review = `/runs/${RUN_KINDS.indexOf('review')}`;
  const topics = [
    `${review}/analysis`,
    `${review}/steps/tilt`,
    '/new/hedge',
    '/runs',
    '/import',
    '/elsewhere',
  ].map((place) => topicFor(place, runs));
  expect(topics).toEqual(['analytics', 'methodologies', 'currencies', 'workspace', 'files', 'tour']);
});
