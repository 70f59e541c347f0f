import { ShieldCheck, Stamp } from 'lucide-react';
import { type ReactElement, useMemo } from 'react';
import type { AttestationResult } from '@shared/verdict';
import { plural } from '@shared/wording';
import { runCommand } from '../commands/registry';
import { editWithUndo } from '../state/editing';
import { isWritable, useStore } from '../state/store';
import { Button } from '../ui/button';
import { SignatureRow } from './signature-row';

/** The summary's answer to "who vouches for this?". */
export function Signers(): ReactElement | null {
  const verification = useStore((state) => state.verification);
  const marks = useStore((state) => state.marks);
  const sealCount = useStore((state) => state.head.sealCount);
  const writable = useStore(isWritable);
  const seals = verification.state === 'done' ? verification.verdict.seals : [];
  const signers = useMemo(() => {
    const keyOf = ({ fingerprint, status }: AttestationResult): string => `${fingerprint ?? ''} ${status}`;
    return [...Map.groupBy([...marks.values()].flat(), keyOf)];
  }, [marks]);
  if (!writable && signers.length + sealCount === 0) return null;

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
      </div>
      {signers.length + sealCount === 0 && (
        <p className="muted">
          Attest the cases that you have checked, then seal the package before you send it.
        </p>
      )}
      <ul className="plain-list">
        {signers.map(
          ([key, [first, ...others]]) =>
            first && (
              <SignatureRow
                key={key}
                result={{ ...first, signedAt: undefined }}
                what={`Attested ${plural(others.length + 1, 'case')}`}
              />
            ),
        )}
        {seals.map((seal, index) => {
          const remove = {
            label: 'Remove the seal',
            run: () => editWithUndo('Remove Seal', { type: 'remove-seal', index }, 'Removed the seal.'),
          };
          return (
            <SignatureRow
              key={index}
              result={seal}
              what="Sealed the package"
              remove={writable ? remove : undefined}
            />
          );
        })}
      </ul>
    </section>
  );
}
