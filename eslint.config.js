import js from '@eslint/js';
import confusingGlobals from 'confusing-browser-globals';
import reactHooks from 'eslint-plugin-react-hooks';
import { builtinModules } from 'node:module';
import tseslint from 'typescript-eslint';
import { folderOrder } from './scripts/folder-order.js';

/** All sub-folders and files of a folder, lowest first. Each may import only those before it. */
const FOLDER_ORDER = {
  'src-main/formats/evp': ['model', 'storage', 'signatures', 'checks', 'views', 'edits'],
  'src-main/desktop': [
    'platform.ts',
    'paths.ts',
    'clock.ts',
    'settings',
    'sessions',
    'windows',
    'page',
    'signing',
    'files',
    'transfer',
    'importing',
    'capture',
    'menu',
    'handlers',
    'main.ts',
    'entry.ts',
  ],
  'src-main/desktop/capture': [
    'camera',
    'overlays',
    'clicks',
    'environment.ts',
    'state.ts',
    'packages.ts',
    'context.ts',
    'evidence-queue.ts',
    'source-picker.ts',
    'screenshots.ts',
    'recording-file.ts',
    'video-recorder.ts',
    'step-recording.ts',
    'typed-text.ts',
    'text-prompt.ts',
    'run-order.ts',
    'recorded-result.ts',
    'run.ts',
    'runner.ts',
    'bar.ts',
    'shortcuts.ts',
    'controller.ts',
    'electron-environment.ts',
  ],
  'src-renderer': [
    'ui',
    'commands',
    'state',
    'fields',
    'actions',
    'media',
    'verdict',
    'markup',
    'steps',
    'evidence',
    'capture',
    'scan',
    'review',
    'cases',
    'compare',
    'exchange',
    'summary',
    'shell',
    'packs',
    'start',
    'viewer',
    'page-commands.ts',
    'app.tsx',
    'main.tsx',
  ],
};

/** A forgotten import or local of one of these names would compile, and silently use the browser's global. */
const CONFUSING_GLOBALS = [...confusingGlobals, 'reportError', 'alert', 'prompt', 'origin'].map((name) => ({
  name,
  message: `Import or declare it. For the browser's own, write window.${name}.`,
}));

const TESTS = ['**/*.test.{ts,tsx}', 'e2e/**', 'src-main/testing/**'];

const folders = (...names) => ({
  regex: `^\\..*/(${names.join('|')})/`,
  message: 'Imports point one way: see docs/architecture.md.',
});
const electron = { regex: '^electron(/|$)', message: 'Only src-main/desktop imports electron.' };
const node = { regex: `^(node:|(${builtinModules.join('|')})$)`, message: 'This code runs without Node.' };
const ipcMain = {
  name: 'electron',
  importNames: ['ipcMain'],
  message: 'Go through desktop/handlers/ipc.ts.',
};
const FRONT_ENDS = ['desktop', 'cli', 'browser', 'src-renderer'];
const ABOVE_FORMATS = [...FRONT_ENDS, 'workspace', 'exchange', 'runtime', 'recognition', 'scan'];
const FORMATS = ['evp', 'epack', 'bundle'];
/** With the loose files of `archive` and `trust`, this is what also runs in a browser. */
const READING_CORE = ['formats/evp', 'archive/primitives', 'reading', 'browser'].map(
  (folder) => `src-main/${folder}/**`,
);
const needsNode = {
  regex: '^\\..*/((disk|keyring|sigstore|network|timestamps)/|write$|node(-digests)?$)',
  message: 'This code also runs in a browser.',
};

/** The same bans for `import … from` and `import(…)`, which no-restricted-imports does not see. */
const forbid = (folder, patterns, paths = []) => ({
  files: Array.isArray(folder) ? folder : [`${folder}/**`],
  ignores: TESTS,
  rules: {
    'no-restricted-imports': ['error', { patterns, paths }],
    'no-restricted-syntax': [
      'error',
      ...patterns.map(({ regex, message }) => ({
        selector: `ImportExpression[source.value=/${regex.replaceAll('/', '\\u002F')}/]`,
        message,
      })),
    ],
  },
});

export default tseslint.config(
  { ignores: ['dist', 'release', '.cache', 'test-results'] },
  js.configs.recommended,
  tseslint.configs.strictTypeChecked,
  {
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      eqeqeq: 'error',
      'no-undef': 'off',
      '@typescript-eslint/explicit-module-boundary-types': 'error',
      '@typescript-eslint/no-confusing-void-expression': 'off',
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true, argsIgnorePattern: '^_' }],
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
    },
  },
  {
    files: ['src-renderer/**'],
    extends: [reactHooks.configs.flat.recommended],
    // That rule is about the React Compiler, which is not used.
    rules: { 'react-hooks/incompatible-library': 'off' },
  },
  {
    files: [...TESTS, '*.config.{js,ts}'],
    extends: [tseslint.configs.disableTypeChecked],
    rules: {
      '@typescript-eslint/explicit-module-boundary-types': 'off',
      '@typescript-eslint/no-dynamic-delete': 'off',
    },
  },
  { files: ['scripts/*.js'], rules: { '@typescript-eslint/explicit-module-boundary-types': 'off' } },

  {
    ignores: TESTS,
    plugins: { exhibit: { rules: { 'folder-order': folderOrder } } },
    rules: { 'exhibit/folder-order': ['error', FOLDER_ORDER] },
  },
  forbid('src-shared', [electron, node, folders('src-main', 'src-renderer')]),
  forbid('src-renderer', [electron, node, folders('src-main')]),
  forbid('src-main/archive', [electron, folders(...ABOVE_FORMATS, 'formats', 'trust')]),
  forbid('src-main/trust', [electron, folders(...ABOVE_FORMATS, 'formats')]),
  forbid('src-main/formats', [electron, folders(...ABOVE_FORMATS)]),
  ...FORMATS.map((format) =>
    forbid(`src-main/formats/${format}`, [
      electron,
      folders(...ABOVE_FORMATS, ...FORMATS.filter((other) => other !== format)),
    ]),
  ),
  forbid('src-main/workspace', [electron, folders(...FRONT_ENDS, 'exchange')]),
  forbid('src-main/exchange', [electron, folders(...FRONT_ENDS, 'workspace')]),
  forbid('src-main/runtime', [electron, folders(...FRONT_ENDS, 'workspace', 'exchange', 'formats')]),
  forbid('src-main/language', [electron, folders(...FRONT_ENDS, 'workspace', 'exchange', 'formats')]),
  forbid('src-main/recognition', [electron, folders(...FRONT_ENDS, 'workspace', 'exchange', 'scan')]),
  forbid('src-main/scan', [electron, folders(...FRONT_ENDS, 'exchange')]),
  forbid('src-main/cli', [electron, folders('desktop', 'src-renderer')]),
  {
    ...forbid('src-main/desktop', [folders('cli', 'src-renderer')], [ipcMain]),
    ignores: ['**/desktop/handlers/ipc.ts'],
  },
  {
    ...forbid(READING_CORE, [electron, node, needsNode, folders(...ABOVE_FORMATS, 'epack', 'bundle')]),
    ignores: [...TESTS, 'src-main/formats/evp/storage/write.ts', 'src-main/archive/primitives/node*.ts'],
  },
  forbid(
    ['src-main/archive/*.ts'],
    [electron, node, needsNode, folders(...ABOVE_FORMATS, 'formats', 'trust')],
  ),
  forbid(['src-main/trust/*.ts'], [electron, node, needsNode, folders(...ABOVE_FORMATS, 'formats')]),
  {
    files: ['src-main/**'],
    ignores: TESTS,
    rules: { 'no-restricted-globals': ['error', ...CONFUSING_GLOBALS] },
  },
  {
    files: ['src-shared/**'],
    ignores: TESTS,
    rules: {
      'no-restricted-globals': [
        'error',
        ...CONFUSING_GLOBALS,
        'window',
        'document',
        'navigator',
        'process',
        'Buffer',
      ],
    },
  },
  {
    files: ['src-renderer/**'],
    ignores: TESTS,
    rules: { 'no-restricted-globals': ['error', ...CONFUSING_GLOBALS, 'process', 'Buffer'] },
  },
);
