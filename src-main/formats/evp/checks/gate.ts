import { ExhibitError } from '@shared/errors';
import { describeFinding, type Finding, isError } from '@shared/findings/finding';
import { fill, msg } from '@shared/language/message';
import type { Verdict } from '@shared/trust/verdict';
import { unsoundCases } from '../signatures/soundness';
import type { EvpSnapshot } from './integrity';

/** A state of a package with its full verdict: checksums, media and signatures. Nothing is made from less. */
export interface Verified extends EvpSnapshot {
  readonly verdict: Verdict;
}

export interface Acceptance {
  /** The user's word that they know that the package fails verification. */
  acceptAltered?: boolean;
}

export type Purpose =
  /** A report or plain files, which are marked and vouch for nothing. */
  | { making: 'report' }
  /** Something with fresh checksums or a signature of its own, in which the fault would no longer show. */
  | ({ making: 'export' | 'conversion' | 'merge'; name?: string } & Acceptance)
  | { making: 'attestations'; caseIds: ReadonlySet<string> }
  | { making: 'seal' };

const REFUSALS = {
  export: msg('Nothing was exported, because {name} fails verification: {cause}'),
  conversion: msg('Nothing was converted, because {name} fails verification: {cause}'),
  merge: msg('Nothing was merged, because {name} fails verification: {cause}'),
  attestations: msg('Nothing was attested: {cause}'),
  seal: msg('Nothing was sealed: {cause}'),
};

/**
 * Decides whether something may be made from a package. It throws where that is refused,
 * and otherwise returns the errors that the product is made in spite of.
 */
export function passGate(source: Verified, purpose: Purpose): Finding[] {
  const errors = source.verdict.findings.filter(isError);
  if (purpose.making === 'report') return errors;
  const [first, ...others] = obstacles(source, errors, purpose);
  if (!first) return errors;

  const more = others.length > 0 ? msg('Verifying it finds {count} more.', { count: others.length }) : '';
  const refusal = fill(REFUSALS[purpose.making], { cause: [describeFinding(first), more] });
  if (purpose.making === 'attestations' || purpose.making === 'seal')
    throw new ExhibitError('invalid', first.code, refusal);
  throw new ExhibitError(
    'invalid',
    'fails-verification',
    fill(refusal, { name: purpose.name ?? msg('the package') }),
  );
}

function obstacles(
  { document }: Verified,
  errors: Finding[],
  purpose: Exclude<Purpose, { making: 'report' }>,
): Finding[] {
  // Signing hides nobody's broken signature, and is how one's own is mended.
  const inContent = errors.filter(({ category }) => category !== 'signature');
  switch (purpose.making) {
    case 'attestations':
      return [...unsoundCases(document, inContent)].flatMap(([id, cause]) =>
        purpose.caseIds.has(id) ? cause : [],
      );
    case 'seal':
      return inContent;
    default:
      return purpose.acceptAltered ? [] : errors;
  }
}
