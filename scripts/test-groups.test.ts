import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { scratch } from '../src-main/testing/files';
import { groupTests } from './test-groups';

// Written in two parts, so that this file is not itself taken for an integration test.
const STARTS_PROGRAMS = `import { spawn } from 'node:child${'_process'}';`;

test('every test file is in exactly one group, chosen by what it and its helpers import', () => {
  const root = scratch();
  const files = {
    'src-main/testing/programs.ts': STARTS_PROGRAMS,
    'src-main/testing/fixtures.ts': "import { run } from './programs';",
    'src-main/testing/plain.ts': "import { other } from './plain';",
    'src-main/direct.test.ts': STARTS_PROGRAMS,
    'src-main/indirect.test.ts': "import { fixture } from './testing/fixtures';",
    'src-main/marked.test.ts': '// @integration: it reads the built viewer.',
    'src-main/heavy.test.ts': `// @system: it needs a gigabyte.\n${STARTS_PROGRAMS}`,
    'src-main/plain.test.ts': "import { plain } from './testing/plain';",
    'src-renderer/dialog.test.tsx': '',
    'elsewhere/misnamed.spec.ts': '',
    'e2e/misnamed.test.ts': '',
    'e2e/window.spec.ts': '',
    'node_modules/library/own.test.ts': '',
  };
  for (const [path, source] of Object.entries(files)) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), source);
  }
  expect(groupTests(root)).toEqual({
    unit: ['e2e/misnamed.test.ts', 'elsewhere/misnamed.spec.ts', 'src-main/plain.test.ts'],
    component: ['src-renderer/dialog.test.tsx'],
    integration: ['src-main/direct.test.ts', 'src-main/indirect.test.ts', 'src-main/marked.test.ts'],
    system: ['src-main/heavy.test.ts'],
  });
});
