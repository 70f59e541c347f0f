import { fill, type Message, msg } from '@shared/language/message';
import { say } from '@shared/language/translate';
import type { FileProbe } from './document';

/** Known formats that cannot be imported, each with a message that says what to do instead. */
const UNSUPPORTED: [refusal: Message, recognises: (file: FileProbe) => boolean][] = [
  [
    msg('{name} is an Allure 1 result, which Exhibit does not read: use an Allure 2 adapter.'),
    ({ root, start }) => root === 'test-suite' && start.includes('urn:model.allure'),
  ],
  [
    msg(
      '{name} is a stream of Cucumber messages, which Exhibit does not read: run Cucumber with its json formatter.',
    ),
    startsWith(/^\{"(meta|source)":\{/),
  ],
  [
    msg(
      '{name} is Playwright’s blob report, which Exhibit does not read: run playwright merge-reports --reporter json on it.',
    ),
    startsWith(/^\{"method":"onBlobReportMetadata"/),
  ],
  [
    msg(
      '{name} is Jest’s own JSON, which Exhibit does not read: have the runner write JUnit XML (jest-junit).',
    ),
    startsWith(/^\{\s*"num(Failed|Total)TestSuites"/),
  ],
  [
    msg(
      '{name} is Mocha’s own JSON, which Exhibit does not read: have the runner write JUnit XML (--reporter xunit).',
    ),
    startsWith(/^\{\s*"stats":\s*\{\s*"suites"/),
  ],
  [
    msg(
      '{name} is the output of go test -json, which Exhibit does not read: convert it with go-junit-report.',
    ),
    startsWith(/^\{("Time":"[^"]*",)?"Action":/),
  ],
  [
    msg('{name} is Dart’s JSON stream, which Exhibit does not read: convert it with junitreport.'),
    startsWith(/^\{"protocolVersion":/),
  ],
  [
    msg(
      '{name} is RSpec’s own JSON, which Exhibit does not read: have the runner write JUnit XML (rspec_junit_formatter).',
    ),
    startsWith(/^\{\s*"version":\s*"[^"]*",\s*("(seed|messages)":[^]*)?"examples"/),
  ],
  [
    msg(
      '{name} is Robot Framework’s JSON, which Exhibit does not read: give its output.xml, or convert it with rebot.',
    ),
    startsWith(/^\{\s*"generator":\s*"R[eo]bot/),
  ],
  [
    msg('{name} is TAP, which Exhibit does not read: have the runner write JUnit XML.'),
    ({ start }) => /^(TAP version \d|1\.\.\d+\s+(not )?ok\b)/.test(start),
  ],
  [
    msg(
      '{name} is a Catch2, Boost or CppUnit report, which Exhibit does not read: have the runner write JUnit XML.',
    ),
    ({ root, start }) =>
      /^(Catch2TestRun|Catch|TestLog)$/.test(root) ||
      (root === 'TestRun' && start.includes('<SuccessfulTests')),
  ],
];

function startsWith(pattern: RegExp): (file: FileProbe) => boolean {
  return ({ start }) => pattern.test(start);
}

/** Returns an explanation if the file is in a known but unsupported format, and otherwise null. */
export function describeUnsupportedFormat(file: FileProbe): string | null {
  const [refusal] = UNSUPPORTED.find(([, recognises]) => recognises(file)) ?? [];
  return refusal ? say(fill(refusal, { name: file.name })) : null;
}
