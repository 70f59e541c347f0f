import { randomUUID } from 'node:crypto';
import type { Edit } from '@shared/edits';
import { ExhibitError } from '@shared/errors';
import { localTimestamp } from '@shared/time';
import { plural, quote } from '@shared/wording';
import { lookUpCase } from '../../formats/evp/case-lookup';
import { titleOf } from '../../formats/evp/document';
import { attest, seal } from '../../formats/evp/signatures/sign';
import { threadsOf } from '../../formats/evp/threads';
import { unlock } from '../../trust/unlock';
import type { WriterOptions } from '../options';
import { editing } from '../sessions';
import { signingKey } from '../signing-key';
import { print, withProgress } from '../terminal';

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
    workspace.apply(await withProgress('Attesting', (task) => attest(snapshot, ids, signer, task)));
    return ids.size;
  });
  print(`Attested ${plural(count, 'case')} as ${signer.record.name}.`);
}

export async function sealPackage(file: string, options: SignOptions): Promise<void> {
  const signer = await unlock(...(await signingKey(options.key)));
  await editing(file, options, async (workspace) => {
    workspace.apply(await withProgress('Sealing', (task) => seal(workspace.snapshot, signer, task)));
  });
  print(`Sealed as ${signer.record.name}.`);
}

interface CommentOptions extends WriterOptions {
  text: string;
  author: string;
  item?: string;
  reply?: string;
  resolve?: boolean;
}

export async function comment(file: string, query: string, options: CommentOptions): Promise<void> {
  const { text, author, item, reply, resolve } = options;
  const threadId = reply ?? randomUUID();
  const written = { id: randomUUID(), author, text, time: localTimestamp() };
  await editing(file, options, (workspace) => {
    const stored = lookUpCase(workspace.document, query);
    const itemId = item === undefined ? undefined : stored.itemIds[Number(item) - 1];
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
