import { readdirSync } from 'node:fs';
import { fromRoot } from './root.ts';

/**
 * A test file's area is the name of its folder in tests/unit or tests/browser, so a new file joins one by itself.
 * These areas take files out of folders that would otherwise run for over a minute, by the start of their paths.
 */
export const CARVED_OUT: Record<string, string[]> = {
  'main-job': ['browser/main-job'],
  triggers: ['browser/causes/triggers', 'browser/causes/roots', 'browser/causes/released'],
  'causes-angular': ['browser/causes/angular', 'browser/causes/routes', 'browser/causes/score'],
  'causes-tasks': [
    'browser/causes/tasks',
    'browser/causes/promises',
    'browser/causes/browser-calls',
    'browser/causes/http',
  ],
  dev: ['browser/demo/dev'],
  'link-restarts': ['browser/link/restarts'],
  'link-trust': ['browser/link/trust', 'browser/link/switches', 'browser/link/sources'],
  'link-replies': ['browser/link/replies', 'browser/link/pages', 'browser/link/screenshot'],
  acts: [
    'browser/operate/gestures',
    'browser/operate/more-acts',
    'browser/operate/widgets',
    'browser/operate/frameworks',
    'browser/operate/waiting',
  ],
  'operate-host': ['browser/operate/through-the-host', 'browser/operate/point-and-ask'],
  'panel-appearance': ['browser/panel/appearance', 'browser/panel/reading'],
  'panel-connection': ['browser/panel/connection'],
  'panel-history': ['browser/panel/history'],
  'panel-recordings': ['browser/panel/recordings'],
  'panel-secrets': ['browser/panel/secrets'],
  'panel-story': ['browser/panel/story', 'browser/panel/timeline'],
  'replay-extension': ['browser/replay/extension'],
  'redux-clients': ['browser/stores/clients'],
  redux: [
    'browser/stores/protocol',
    'browser/stores/late-slices',
    'browser/stores/options',
    'browser/stores/rtk-query',
  ],
  react: ['browser/stores/react'],
};

const TEST_FILES = /^(unit\/.*\.test\.tsx?|browser\/.*\.spec\.ts)$/;

/** Every file that `npm test` runs, by its path in tests/. */
export function testFiles(): string[] {
  return readdirSync(fromRoot('tests'), { recursive: true, encoding: 'utf8' })
    .map((path) => path.replaceAll('\\', '/'))
    .filter((path) => TEST_FILES.test(path))
    .sort();
}

/** Nothing for a file that is in no folder of its own and is not listed above. */
export function areaOf(file: string): string | undefined {
  const carved = Object.entries(CARVED_OUT).find(([, starts]) => starts.some((start) => file.startsWith(start)));
  const [, folder] = file.split('/').slice(0, -1);
  return carved?.[0] ?? folder;
}

export function areas(): string[] {
  return [...new Set(testFiles().flatMap((file) => areaOf(file) ?? []))].sort();
}
