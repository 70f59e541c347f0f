import { ExhibitError } from '@shared/errors';
import { describeFinding, type Finding, isError } from '@shared/findings/finding';
import { fill, msg } from '@shared/language/message';
import type { Verdict } from '@shared/trust/verdict';
import { compromisedCases } from '../signatures/compromised-cases';
import type { EvpSnapshot } from './integrity';

/**
 * A snapshot of a package together with the result of verifying its checksums, media and signatures.
 * Exporting, converting, merging and signing all require one.
 */
export interface VerifiedSnapshot extends EvpSnapshot {
  readonly verdict: Verdict;
}

export interface Acceptance {
  /** The user has confirmed that they want to continue although the package fails verification. */
  acceptAltered?: boolean;
}

export type Purpose =
  /**
   * A report or extracted files. These may be made even from a package that fails verification, because they
   * show its errors and carry no checksum or signature that would make them look verified.
   */
  | { making: 'report' }
  /**
   * Output that gets new checksums or its own signature, which would hide the package's verification errors.
   * If there are errors, the user must accept them first.
   */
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
 * Decides whether a package may be used for the given purpose. Throws if it may not. Otherwise returns the
 * package's verification errors, which do not block this purpose or were accepted by the user.
 */
export function passGate(source: VerifiedSnapshot, purpose: Purpose): Finding[] {
  const errors = source.verdict.findings.filter(isError);
  if (purpose.making === 'report') return errors;
  const [first, ...others] = blockingErrors(source, errors, purpose);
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

function blockingErrors(
  { document }: VerifiedSnapshot,
  errors: Finding[],
  purpose: Exclude<Purpose, { making: 'report' }>,
): Finding[] {
  // Invalid signatures do not block signing. Adding a signature does not hide other people's invalid ones,
  // and users must be able to sign again to replace an invalid one of their own.
  const contentErrors = errors.filter(({ category }) => category !== 'signature');
  switch (purpose.making) {
    case 'attestations':
      return [...compromisedCases(document, contentErrors)].flatMap(([id, cause]) =>
        purpose.caseIds.has(id) ? cause : [],
      );
    case 'seal':
      return contentErrors;
    default:
      return purpose.acceptAltered ? [] : errors;
  }
}
