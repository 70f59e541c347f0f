import { type ReactElement, useState } from 'react';
import { type MergePreview, type Resolution, RESOLUTIONS } from '@shared/package/exchange';
import { plural } from '@shared/text/wording';
import { call } from '../bridge';
import { CaseComparison } from '../compare/case-comparison';
import { reportError } from '../state/notices';
import { Banner } from '../ui/banner';
import { Button } from '../ui/button';
import { Dialog } from '../ui/dialog';
import { Choice } from '../ui/field';

const LABELS: Record<Resolution, string> = {
  ours: 'Keep this package’s',
  theirs: 'Take the other’s',
  both: 'Keep both',
};

/** Says what a merge would do, and asks about one conflict at a time. */
export function MergeDialog({ first }: { first: MergePreview }): ReactElement {
  const [{ name, baseName, addedCount, conflicts, fields, errors, notes }, setPreview] = useState(first);
  const [chosen, setChosen] = useState<ReadonlyMap<string, Resolution>>(new Map());
  const [acceptAltered, setAcceptAltered] = useState(false);
  const [position, setPosition] = useState(0);
  const conflict = conflicts[position];
  const open = conflicts.filter(({ ours }) => !chosen.has(ours.id));
  const told = [
    ...(addedCount > 0 ? [`${plural(addedCount, 'case is', 'cases are')} added.`] : []),
    ...notes,
  ];

  const chooseBase = async (): Promise<void> => {
    const next = await call('merge:choose', 'base');
    if (next) setPreview(next);
    setPosition(0);
  };
  const action = {
    label: 'Merge',
    disabled: open.length > 0 || (errors.length > 0 && !acceptAltered),
    run: () => call('merge:apply', [...chosen], { acceptAltered }),
  };
  return (
    <Dialog title={`Merge ${name} into this package`} size="wide" action={action}>
      {errors.length > 0 && (
        <>
          <Banner tone="bad">{errors.slice(0, 3).join(' ')}</Banner>
          <Choice
            checked={acceptAltered}
            onChange={setAcceptAltered}
            hint="The merged package may no longer show the fault."
          >
            Go ahead all the same
          </Choice>
        </>
      )}
      {told.slice(0, 50).map((note, at) => (
        <p key={at}>{note}</p>
      ))}
      {told.length + conflicts.length === 0 && (
        <p>It adds nothing to the cases. Its comments and attestations are taken over.</p>
      )}
      <p className="hint">
        {baseName === null
          ? 'Were both copied from one package? Then changes and deletions on both sides can be combined.'
          : `Both began from ${baseName}.`}{' '}
        <button type="button" className="link" onClick={() => void chooseBase().catch(reportError)}>
          Choose that package…
        </button>
      </p>
      {conflict && (
        <section className="stack" aria-labelledby="conflict-heading">
          <div className="row">
            <h3 id="conflict-heading" className="grow">
              Conflict {position + 1} of {conflicts.length}: <bdi>{conflict.ours.title}</bdi>
            </h3>
            {conflicts.length > 1 && (
              <>
                <Button
                  onClick={() =>
                    setChosen(new Map([...chosen, ...open.map(({ ours }) => [ours.id, 'both'] as const)]))
                  }
                  disabled={open.length === 0}
                >
                  Keep both of the rest
                </Button>
                <Button onClick={() => setPosition((position + 1) % conflicts.length)}>Next</Button>
              </>
            )}
          </div>
          <div className="row wrap" role="radiogroup" aria-label="Which to keep">
            {RESOLUTIONS.map((resolution) => (
              <Choice
                key={resolution}
                group="resolution"
                checked={chosen.get(conflict.ours.id) === resolution}
                onChange={() => setChosen(new Map(chosen).set(conflict.ours.id, resolution))}
              >
                {LABELS[resolution]}
              </Choice>
            ))}
          </div>
          <CaseComparison
            key={conflict.ours.id}
            left={{ name: 'This package', view: conflict.ours, scope: conflict.ours.id }}
            right={{ name, view: conflict.theirs, scope: conflict.theirs.scope }}
            fields={fields}
          />
        </section>
      )}
    </Dialog>
  );
}
