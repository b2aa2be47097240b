import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';

const FOLDERS = ['core', 'instrumentation', 'extension', 'native-host', 'examples', 'scripts', 'tests'];

/** Lets `files` import, of this project's folders, only the `allowed` ones. */
function layer(files, allowed, more = []) {
  const others = FOLDERS.filter((folder) => !allowed.includes(folder));
  const patterns = [
    { regex: `^(\\.\\./)+(${others.join('|')})/`, message: `This folder may import only: ${allowed.join(', ')}.` },
    ...more,
  ];
  return { files, rules: { 'no-restricted-imports': ['error', { patterns }] } };
}

export default defineConfig(
  { ignores: ['dist', '.cache', 'test-results', 'playwright-report'] },
  js.configs.recommended,
  tseslint.configs.strict,
  {
    languageOptions: { globals: { ...globals.browser, ...globals.node } },
    rules: { '@typescript-eslint/no-extraneous-class': ['error', { allowWithDecorator: true }] },
  },
  {
    files: ['**/*.{ts,tsx}'],
    ignores: ['tests/**'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  {
    files: ['tests/**'],
    rules: {
      // Playwright reads a fixture's dependencies from its first parameter, which must be a pattern.
      'no-empty-pattern': ['error', { allowObjectPatternsAsParameters: true }],
      '@typescript-eslint/no-non-null-assertion': 'off',
      '@typescript-eslint/no-explicit-any': 'off',
    },
  },
  layer(['core/**'], ['core'], [{ regex: '^[^.]', message: 'core imports no package.' }]),
  {
    files: ['core/**'],
    rules: { 'no-restricted-globals': ['error', 'window', 'document', 'chrome', 'process', 'Buffer'] },
  },
  layer(['instrumentation/**'], ['instrumentation', 'core']),
  layer(['extension/**'], ['extension', 'core']),
  layer(['extension/page-world/**'], ['extension', 'core', 'instrumentation']),
  layer(['native-host/**'], ['native-host', 'core']),
  layer(['examples/**'], ['examples']),
);
