import { randomUUID } from 'node:crypto';
import { ExhibitError } from '@shared/errors';
import type { Edit } from '@shared/package/edits';
import { localTimestamp } from '@shared/text/time';
import { plural, quote } from '@shared/text/wording';
import { brokenSignatures, othersBroken } from '@shared/trust/broken-signatures';
import { describeAll } from '../../exchange/outcome';
import { titleOf } from '../../formats/evp/model/document';
import { threadsOf } from '../../formats/evp/model/threads';
import { attest, seal } from '../../formats/evp/signatures/sign';
import { lookUpCase, lookUpStep } from '../../formats/evp/views/case-lookup';
import { caseView } from '../../formats/evp/views/view';
import { unlock } from '../../trust/keyring/unlock';
import { printOutdatedSeals, verified } from '../gate';
import type { WriterOptions } from '../options';
import { confirm } from '../prompts';
import { editing } from '../sessions';
import { signingKey } from '../signing-key';
import { print, printNote, withProgress } from '../terminal';

type SignOptions = WriterOptions & { key: string };

export async function attestCases(file: string, queries: string[], options: SignOptions): Promise<void> {
  // Before the lock, so that a prompt keeps no other writer waiting.
  const signer = await unlock(...(await signingKey(options.key)));
  const count = await editing(file, options, async (workspace) => {
    const { document, snapshot } = workspace;
    const ids = new Set(
      (queries.length > 0 ? queries.map((query) => lookUpCase(document, query)) : document.cases).map(
        ({ id }) => id,
      ),
    );
    const source = await verified(snapshot, { ownKey: signer.record });
    const edits = await withProgress('Attesting', (task) => attest(source, ids, signer, task));
    for (const note of describeAll(othersBroken(source.verdict, signer.record.name, ids))) printNote(note);
    workspace.apply(edits);
    return ids.size;
  });
  print(`Attested ${plural(count, 'case')} as ${signer.record.name}.`);
}

export async function sealPackage(
  file: string,
  options: SignOptions & { dropOutdated?: boolean },
): Promise<void> {
  const signer = await unlock(...(await signingKey(options.key)));
  const { name, fingerprint } = signer.record;
  await editing(file, options, async (workspace) => {
    const source = await verified(workspace.snapshot, { ownKey: signer.record });
    const edits = await seal(source, signer, options);
    const broken = brokenSignatures(source.verdict);
    for (const note of describeAll(broken)) printNote(note);
    const others = source.verdict.seals.filter((result) => result.fingerprint !== fingerprint);
    const overrulesSomeone =
      others.some(({ status }) => status === 'outdated') && broken.some(({ kind }) => kind === 'broken-seal');
    if (overrulesSomeone) await confirm('Seal it as it is now?');
    workspace.apply(edits);
    if (!options.dropOutdated) printOutdatedSeals(others);
  });
  print(`Sealed as ${name}.`);
}

interface CommentOptions extends WriterOptions {
  text: string;
  author: string;
  item?: string;
  step?: string;
  reply?: string;
  resolve?: boolean;
}

export async function comment(file: string, query: string, options: CommentOptions): Promise<void> {
  const { text, author, item, step, reply, resolve } = options;
  const threadId = reply ?? randomUUID();
  const written = { id: randomUUID(), author, text, time: localTimestamp() };
  await editing(file, options, (workspace) => {
    const stored = lookUpCase(workspace.document, query);
    const itemId =
      step === undefined
        ? caseView(stored, workspace.snapshot).items.find(
            (each) => !each.step && each.number === Number(item),
          )?.id
        : lookUpStep(stored, step).id;
    const missing = (what: string): Error =>
      new ExhibitError('usage', 'usage', `${quote(titleOf(stored))} has no ${what}.`);
    if (item !== undefined && itemId === undefined) throw missing(`item ${item}`);
    if (
      reply &&
      !threadsOf(workspace.document).some(({ id, caseId }) => id === reply && caseId === stored.id)
    )
      throw missing(`thread ${reply}`);

    const edits: Edit[] = [
      reply
        ? { type: 'reply', threadId, comment: written }
        : { type: 'add-thread', threadId, caseId: stored.id, itemId, comment: written },
    ];
    workspace.apply(resolve ? [...edits, { type: 'set-thread-resolved', threadId, resolved: true }] : edits);
  });
  print(threadId);
}
