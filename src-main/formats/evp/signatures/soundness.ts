import { type Finding, isError } from '@shared/verdict';
import { casePath, type EvpDocument, MANIFEST, mediaPath } from '../document';
import { mediaOf } from '../evidence-value';

/** Errors of form. They fail a package, but leave no doubt about which bytes were signed. */
const FORMAL = [
  'undeclared-field',
  'several-primary-fields',
  'bad-status',
  'unlisted-media',
  'malformed-manifest',
];

/** For each case whose bytes are not beyond doubt, a finding that says why. */
export function unsoundCases(
  { cases, dialect }: EvpDocument,
  findings: readonly Finding[],
): Map<string, Finding> {
  const unsound = new Map<string, Finding>();
  const ambiguous = new Map<string, Finding>();
  for (const finding of findings.filter(isError).filter(({ code }) => !FORMAL.includes(code))) {
    if (finding.caseId !== undefined) unsound.set(finding.caseId, unsound.get(finding.caseId) ?? finding);
    else if (finding.code.startsWith('duplicate-')) ambiguous.set(finding.location, finding);
  }
  for (const stored of ambiguous.size > 0 ? cases : []) {
    const paths = [MANIFEST, casePath(dialect, stored.id), ...mediaOf(stored).map(mediaPath)];
    const finding = paths.map((path) => ambiguous.get(path)).find(Boolean);
    if (finding) unsound.set(stored.id, finding);
  }
  return unsound;
}
