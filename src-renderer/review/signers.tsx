import { Send, ShieldCheck, Stamp } from 'lucide-react';
import { type ReactElement, useMemo } from 'react';
import { plural } from '@shared/text/wording';
import { bySigner } from '@shared/trust/signature-status';
import type { AttestationResult } from '@shared/trust/verdict';
import { isViewer } from '../bridge';
import { runCommand } from '../commands/registry';
import { editWithUndo } from '../state/editing';
import { isWritable, useStore, verdictIn } from '../state/store';
import { Button } from '../ui/button';
import { type Deed, SignerRow } from './signer-row';

/** The summary's answer to "who vouches for this?". */
export function Signers(): ReactElement | null {
  const seals = useStore((state) => verdictIn(state)?.seals);
  const marks = useStore((state) => state.marks);
  const isSigned = useStore(
    ({ head, cases }) => head.sealCount > 0 || cases.some(({ attestationCount }) => attestationCount > 0),
  );
  const hasSeal = useStore(({ head }) => head.sealCount > 0);
  const writable = useStore(isWritable);
  const signers = useMemo(
    () => [...bySigner([...[...marks.values()].flat(), ...(seals ?? [])])],
    [marks, seals],
  );
  if (!writable && !isSigned) return null;

  return (
    <section aria-labelledby="signers-heading">
      <div className="row wrap section-head">
        <h2 id="signers-heading" className="grow">
          Who vouches for it
        </h2>
        {writable && (
          <Button look="quiet" icon={ShieldCheck} onClick={() => runCommand('attest-all')}>
            Attest all…
          </Button>
        )}
        {writable && (
          <Button look="quiet" icon={Stamp} onClick={() => runCommand('seal')}>
            Seal…
          </Button>
        )}
        {hasSeal && !isViewer && (
          <Button look="quiet" icon={Send} onClick={() => runCommand('send')}>
            Send to a customer…
          </Button>
        )}
      </div>
      {!isSigned && (
        <p className="muted">
          Attest the cases that you have checked, then seal the package before you send it.
        </p>
      )}
      <ul className="plain-list">
        {signers.map(([key, results]) => (
          <SignerRow key={key} deeds={deedsOf(results, seals ?? [], writable)} />
        ))}
      </ul>
    </section>
  );
}

function deedsOf(results: AttestationResult[], seals: AttestationResult[], writable: boolean): Deed[] {
  const attestations = Map.groupBy(
    results.filter((result) => !seals.includes(result)),
    ({ status }) => status,
  );
  const attested = [...attestations.values()].flatMap(([first, ...others]) =>
    first
      ? { result: { ...first, signedAt: undefined }, what: `Attested ${plural(others.length + 1, 'case')}` }
      : [],
  );
  const sealed = seals.flatMap((result, index) => {
    const run = (): unknown =>
      editWithUndo('Remove Seal', { type: 'remove-seal', index }, 'Removed the seal.');
    const remove = writable ? { label: 'Remove the seal', run } : undefined;
    return results.includes(result) ? { result, what: 'Sealed the package', remove } : [];
  });
  return [...attested, ...sealed];
}
