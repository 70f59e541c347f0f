import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, posix } from 'node:path';

export type TestGroup = 'unit' | 'component' | 'integration' | 'system';

const NOT_SEARCHED = /^(\.|(node_modules|dist|release|test-results)$)/;
const NEEDS_INTEGRATION = /['"](node:)?child_process['"]|^\/\/ @integration\b/m;
const SYSTEM_MARK = /^\/\/ @system\b/m;
const IMPORTED_PATHS = /(?<=(?:from |import\(?\s*)')\.[^']+(?=')/g;

function testFilesIn(root: string, folder = ''): string[] {
  return readdirSync(join(root, folder), { withFileTypes: true }).flatMap((entry) => {
    const path = posix.join(folder, entry.name);
    if (NOT_SEARCHED.test(path)) return [];
    if (entry.isDirectory()) return testFilesIn(root, path);
    // Playwright runs the .spec.ts files in e2e. Vitest gets every other test file, including .spec.ts files
    // elsewhere, so that none is skipped.
    return /\.(test|spec)\.[jt]sx?$/.test(path) && !/^e2e\/.*\.spec\.ts$/.test(path) ? [path] : [];
  });
}

/** Whether a test, or a helper from `src-main/testing` that it imports, starts programs or is marked `@integration`. */
function needsIntegration(root: string, test: string): boolean {
  const helpers = join(root, 'src-main', 'testing');
  const helperNames = readdirSync(helpers);
  const files = new Set([join(root, test)]);
  for (const file of files) {
    const source = readFileSync(file, 'utf8');
    if (NEEDS_INTEGRATION.test(source)) return true;
    const imported = (source.match(IMPORTED_PATHS) ?? []).map((path) => join(dirname(file), path));
    for (const name of helperNames)
      if (/\.tsx?$/.test(name) && imported.includes(join(helpers, name.replace(/\.tsx?$/, ''))))
        files.add(join(helpers, name));
  }
  return false;
}

/**
 * Assigns each Vitest test file to exactly one group: unit, component, integration or system. The group
 * follows from the file's path and source, so there is no list to maintain.
 */
export function groupTests(root: string): Record<TestGroup, string[]> {
  const groups: Record<TestGroup, string[]> = { unit: [], component: [], integration: [], system: [] };
  for (const test of testFilesIn(root)) {
    if (/^src-renderer\/.*\.tsx$/.test(test)) groups.component.push(test);
    else if (SYSTEM_MARK.test(readFileSync(join(root, test), 'utf8'))) groups.system.push(test);
    else groups[needsIntegration(root, test) ? 'integration' : 'unit'].push(test);
  }
  return groups;
}
