import type { Glimpse } from './document';

const TO_JUNIT = 'have the runner write JUnit XML';

/** Formats that people try, and what to do instead. */
const UNSUPPORTED: [what: string, wayOut: string, recognises: (file: Glimpse) => boolean][] = [
  [
    'an old or encrypted Excel file',
    'save the plan as .xlsx without a password, or as CSV',
    ({ form }) => form === 'old workbook',
  ],
  [
    'an Allure 1 result',
    'use an Allure 2 adapter',
    ({ root, start }) => root === 'test-suite' && start.includes('urn:model.allure'),
  ],
  [
    'a stream of Cucumber messages',
    'run Cucumber with its json formatter',
    startsWith(/^\{"(meta|source)":\{/),
  ],
  [
    'Playwright’s blob report',
    'run playwright merge-reports --reporter json on it',
    startsWith(/^\{"method":"onBlobReportMetadata"/),
  ],
  ['Jest’s own JSON', `${TO_JUNIT} (jest-junit)`, startsWith(/^\{\s*"num(Failed|Total)TestSuites"/)],
  ['Mocha’s own JSON', `${TO_JUNIT} (--reporter xunit)`, startsWith(/^\{\s*"stats":\s*\{\s*"suites"/)],
  [
    'the output of go test -json',
    'convert it with go-junit-report',
    startsWith(/^\{("Time":"[^"]*",)?"Action":/),
  ],
  ['Dart’s JSON stream', 'convert it with junitreport', startsWith(/^\{"protocolVersion":/)],
  [
    'RSpec’s own JSON',
    `${TO_JUNIT} (rspec_junit_formatter)`,
    startsWith(/^\{\s*"version":\s*"[^"]*",\s*("(seed|messages)":[^]*)?"examples"/),
  ],
  [
    'Robot Framework’s JSON',
    'give its output.xml, or convert it with rebot',
    startsWith(/^\{\s*"generator":\s*"R[eo]bot/),
  ],
  ['TAP', TO_JUNIT, ({ start }) => /^(TAP version \d|1\.\.\d+\s+(not )?ok\b)/.test(start)],
  [
    'a Catch2, Boost or CppUnit report',
    TO_JUNIT,
    ({ root, start }) =>
      /^(Catch2TestRun|Catch|TestLog)$/.test(root) ||
      (root === 'TestRun' && start.includes('<SuccessfulTests')),
  ],
];

function startsWith(pattern: RegExp): (file: Glimpse) => boolean {
  return ({ start }) => pattern.test(start);
}

/** A sentence for a file in a format that is known but not read; null for any other. */
export function unsupported(file: Glimpse): string | null {
  const [what, wayOut] = UNSUPPORTED.find(([, , recognises]) => recognises(file)) ?? [];
  return what ? `${file.name} is ${what}, which Exhibit does not read: ${wayOut ?? ''}.` : null;
}
