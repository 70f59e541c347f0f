import type { TaskOptions } from '@shared/task';
import { type Verdict, verdictOf } from '@shared/verdict';
import type { KeyRecord } from '../../trust/key-record';
import { SignatureChecker } from '../../trust/signature-checker';
import type { MediaMemo } from './checks/media-checks';
import { carriedKeys } from './extension';
import { checkIntegrity, type EvpSnapshot } from './integrity';
import { verifyAttestations } from './signatures/verify-attestations';
import { verifySeals } from './signatures/verify-seals';

/** Verifies the states of one package. What an edit has not touched is not checked twice. */
export class EvpVerifier {
  checker = new SignatureChecker([]);
  private readonly memo: MediaMemo = new WeakMap();

  async verify(snapshot: EvpSnapshot, keys: readonly KeyRecord[], task?: TaskOptions): Promise<Verdict> {
    const { document } = snapshot;
    const carried = carriedKeys(document.head);
    if (!this.checker.isFor(keys, carried)) this.checker = new SignatureChecker(keys, carried);
    const { checker, memo } = this;

    const integrity = await checkIntegrity(snapshot, { ...task, memo });
    const attestations = await verifyAttestations(document, integrity.findings, checker, task);
    const seals = await verifySeals(document, integrity, checker);
    const findings = [...integrity.findings, ...seals.findings, ...attestations.findings];
    return verdictOf('evp', findings, attestations.results, seals.results);
  }
}
