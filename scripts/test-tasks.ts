import { findRuntime } from '../src-main/runtime/find-runtime';
import { build } from './build';
import { startDisplay } from './display';
import { type RunPhase, withPhases } from './phases';
import { ROOT, run } from './run';
import { ensureSystemPackages, SYSTEM_TEST_PACKAGES, TEST_PACKAGES } from './system-packages';
import { typecheck } from './typecheck';

/**
 * Maps the name of each project in playwright.config.ts to its label in the printed summary of a test run.
 */
type Projects = Record<string, string>;
const END_TO_END: Projects = { tests: 'End-to-end tests' };
const SYSTEM: Projects = {
  system: 'Wine, Firefox and other desktops',
  alone: 'Step recorder and Wayland',
  installers: 'Installers',
};
const PARALLEL_PROJECTS = ['tests', 'system'];

/** A test often waits for the app or the display, so it takes three workers to keep two cores busy. */
const WORKER_COUNT = 3;

/**
 * Environment variables that turn off Node's extra CA certificates, which Node would parse at every start.
 * The tests contact only loopback and need none.
 */
const NO_EXTRA_CERTIFICATES = { NODE_EXTRA_CA_CERTS: undefined };

const vitest = (args: string[], env = {}): Promise<void> =>
  run('vitest', ['run', ...args], { ...NO_EXTRA_CERTIFICATES, ...env });

/** Builds the app and starts the private displays. Returns a function that runs one Playwright project. */
async function preparePlaywright(): Promise<(project: string, args: string[]) => Promise<void>> {
  await build();
  const runtime = JSON.stringify(await findRuntime(ROOT, console.error));
  const displayCount = process.platform === 'linux' ? WORKER_COUNT : 0;
  const displays = await Promise.all(Array.from({ length: displayCount }, () => startDisplay()));
  return (project, args) =>
    run('playwright', ['test', `--project=${project}`, ...args], {
      ...displays[0]?.env,
      EXHIBIT_TEST_RUNTIME: runtime,
      ...(PARALLEL_PROJECTS.includes(project) && {
        EXHIBIT_TEST_DISPLAYS: displays.map((display) => display.env.DISPLAY).join(),
      }),
      ...(project in END_TO_END && { ...NO_EXTRA_CERTIFICATES, EXHIBIT_TEST_WARM_CLI: '1' }),
    });
}

async function playwrightPhases(phase: RunPhase, projects: Projects, filters: string[] = []): Promise<void> {
  const playwright = await preparePlaywright();
  const args = filters.length > 0 ? ['--pass-with-no-tests', ...filters] : [];
  for (const [project, name] of Object.entries(projects)) await phase(name, () => playwright(project, args));
}

async function playwrightCommand(projects: Projects, filters: string[]): Promise<void> {
  if (filters.length > 0) {
    // List the tests first, which fails if the filters match nothing in any of the projects.
    const selected = Object.keys(projects).map((project) => `--project=${project}`);
    await run('playwright', ['test', '--list', ...selected, ...filters], { EXHIBIT_TEST_RUNTIME: '{}' });
  }
  await withPhases((phase) => playwrightPhases(phase, projects, filters));
}

async function staticChecks(phase: RunPhase): Promise<void> {
  await phase('Types', typecheck);
  await phase('Lint', () => run('npm', ['run', '--silent', 'lint']));
}

/** Runs the static checks at the lowest priority, so that they use the time in which the tests wait. */
async function staticChecksWhenIdle(phase: RunPhase): Promise<void> {
  const script = (name: string): Promise<void> => run('nice', ['-n', '19', 'npm', 'run', '--silent', name]);
  await phase('Types', () => script('typecheck'));
  await phase('Lint', () => script('lint'));
}

/** Runs the linter, the type checker and the tests that need no build, display or system package. */
export function check(): Promise<void> {
  const quickTests = (): Promise<void> => vitest(['--project=unit', '--project=component']);
  return withPhases((phase) =>
    Promise.all([staticChecks(phase), phase('Unit and component tests', quickTests)]),
  );
}

export async function test(): Promise<void> {
  await ensureSystemPackages(TEST_PACKAGES);
  await withPhases(async (phase) => {
    const tests = async (): Promise<void> => {
      await phase('Vitest', () => vitest(['--project=!system']));
      await playwrightPhases(phase, END_TO_END);
    };
    await Promise.all([tests(), staticChecksWhenIdle(phase)]);
  });
}

/** Repeats the cryptographic tests in Electron, whose cryptography library does not always behave like Node's. */
export async function testInElectron(): Promise<void> {
  const { executable } = await findRuntime(ROOT, console.error);
  await run(executable, ['node_modules/vitest/vitest.mjs', 'run', '.crypto.test'], {
    ...NO_EXTRA_CERTIFICATES,
    ELECTRON_RUN_AS_NODE: '1',
  });
}

export async function testLong(): Promise<void> {
  await ensureSystemPackages(TEST_PACKAGES);
  await vitest(['faults', 'fuzz', 'picture-limits', 'forger.test', 'histories.test'], {
    EXHIBIT_TEST_LONG: '1',
  });
}

export async function testEndToEnd(filters: string[]): Promise<void> {
  await ensureSystemPackages(TEST_PACKAGES);
  await playwrightCommand(END_TO_END, filters);
}

export async function testSystem(filters: string[]): Promise<void> {
  await ensureSystemPackages(SYSTEM_TEST_PACKAGES);
  if (filters.length > 0) return playwrightCommand(SYSTEM, filters);
  await withPhases(async (phase) => {
    await phase('Limits', () => vitest(['--project=system']));
    await phase('Cryptography in Electron', testInElectron);
    await playwrightPhases(phase, SYSTEM);
  });
}

/** Runs a Playwright project that is not a test suite: the benchmark, or the scripts that generate pictures. */
export async function runPlaywrightProject(
  project: string,
  packages: string[],
  args: string[],
): Promise<void> {
  await ensureSystemPackages(packages);
  const playwright = await preparePlaywright();
  await playwright(project, args);
}
