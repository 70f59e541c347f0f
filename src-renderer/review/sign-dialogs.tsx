import { type ReactElement, useState } from 'react';
import { DIALECTS } from '@shared/package/dialects';
import { plural, quote } from '@shared/text/wording';
import { brokenSignatures, describeOutdatedSeals } from '@shared/trust/broken-signatures';
import { call } from '../bridge';
import { stepCase } from '../cases/case-actions';
import { notify } from '../state/notices';
import { checkedVerdict, useStore, verdictIn } from '../state/store';
import { FindingsList } from '../summary/findings-list';
import { Banner } from '../ui/banner';
import { Dialog } from '../ui/dialog';
import { Choice } from '../ui/field';
import { useReview } from './review-state';
import { reloadKeys } from './use-keys';
import { useSigningKey } from './use-signing-key';

export function AttestDialog({ caseIds }: { caseIds: string[] }): ReactElement {
  const scheme = useStore((state) => DIALECTS[state.head.dialect].attestationScheme ?? 'openpgp');
  const title = useStore((state) => state.cases.find(({ id }) => id === caseIds[0])?.title ?? '');
  const { fields, isReady, obtain } = useSigningKey(scheme);
  const isOne = caseIds.length === 1;
  const what = isOne ? quote(title) : plural(caseIds.length, 'case');
  const run = async (): Promise<void> => {
    await call('review:attest', caseIds, await obtain());
    await reloadKeys();
    notify({ tone: 'info', message: `Attested ${what}.` });
    if (isOne && useReview.getState().isStepping) stepCase(1);
  };
  return (
    <Dialog title={`Attest ${what}`} action={{ label: 'Attest', run, disabled: !isReady }}>
      <p>
        You vouch for {isOne ? 'this case as it is' : 'these cases as they are'} now: result, details and
        evidence. Any later change will show.
      </p>
      {fields}
    </Dialog>
  );
}

export function SealDialog(): ReactElement {
  const { fields, isReady, obtain } = useSigningKey('openpgp');
  const verdict = useStore(verdictIn);
  const [dropOutdated, setDropOutdated] = useState(false);
  const broken = verdict ? brokenSignatures(verdict) : [];
  const outdated = describeOutdatedSeals(verdict?.seals ?? []);
  const run = async (): Promise<boolean> => {
    // What a check that is still running finds must be seen before it is vouched for.
    const checked = await checkedVerdict();
    if (checked && brokenSignatures(checked).length > broken.length) return false;
    await call('review:seal', await obtain(), { dropOutdated });
    await reloadKeys();
    notify({ tone: 'info', message: 'Sealed. Save the package before you send it.' });
    return true;
  };
  return (
    <Dialog title="Seal the package" action={{ label: 'Seal', run, disabled: !isReady }}>
      <p>
        A seal signs the package as a whole, so that adding, removing or changing any case, comment or
        attestation shows. Seal last.
      </p>
      {broken.length > 0 && (
        <Banner tone="caution">
          <strong>You would vouch for these changes.</strong>
          <FindingsList findings={broken} firstBatch={3} />
        </Banner>
      )}
      {outdated.length > 0 && (
        <Choice
          checked={dropOutdated}
          onChange={setDropOutdated}
          hint={`${outdated.join(' ')} Your own is replaced in any case.`}
        >
          Drop the outdated {outdated.length === 1 ? 'seal' : 'seals'}
        </Choice>
      )}
      {fields}
    </Dialog>
  );
}
