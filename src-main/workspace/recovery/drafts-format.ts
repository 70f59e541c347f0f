import * as z from 'zod';
import { t } from '@shared/language/translate';
import { commentDraftSchema, type Drafts, markSchema, replyDraftSchema } from '@shared/package/drafts';
import type { EvpDocument, StoredCase } from '../../formats/evp/model/document';
import { anchorOf, itemIdOfThread, threadsOf } from '../../formats/evp/model/threads';

const DRAFTS_VERSION = 1;
export const DRAFTS_FILE = 'drafts.json';

/**
 * How a saved draft, such as an unposted comment, refers to an evidence item: by index and SHA-256. Item ids
 * cannot be used, because they change when the package is opened again.
 */
const anchor = z.object({ index: z.int(), sha256: z.string() });

const storedSchema = z.object({
  version: z.literal(DRAFTS_VERSION),
  comments: z.array(commentDraftSchema.omit({ itemId: true }).extend({ evidence: anchor.optional() })),
  replies: z.array(replyDraftSchema),
  markup: z.object({ caseId: z.string(), evidence: anchor, marks: z.array(markSchema) }).nullable(),
});

type Anchor = z.infer<typeof anchor>;
export type StoredDrafts = z.infer<typeof storedSchema>;

export const NO_DRAFTS: Drafts = { comments: [], replies: [], markup: null };

const caseIn = ({ cases }: EvpDocument, caseId: string): StoredCase | undefined =>
  cases.find(({ id }) => id === caseId);

function hasThread(document: EvpDocument, threadId: string): boolean {
  return threadsOf(document).some(({ id }) => id === threadId);
}

/**
 * Converts drafts (unposted comments and replies, and unapplied image markup) to the form that is stored for
 * crash recovery. Drops those that are empty or whose case, thread or image is gone. Returns null if none
 * remain.
 */
export function anchorDrafts(drafts: Drafts, document: EvpDocument): StoredDrafts | null {
  const anchorTo = (caseId: string, itemId: string | undefined): Anchor | undefined => {
    const stored = caseIn(document, caseId);
    return anchor.safeParse(stored && itemId && anchorOf(stored, itemId)).data;
  };
  const comments = drafts.comments
    .filter(({ caseId, text }) => text.trim() !== '' && caseIn(document, caseId))
    .map(({ itemId, ...comment }) => ({ ...comment, evidence: anchorTo(comment.caseId, itemId) }));
  const replies = drafts.replies.filter(
    ({ threadId, text }) => text.trim() !== '' && hasThread(document, threadId),
  );
  const { caseId = '', itemId, digest, marks = [] } = drafts.markup ?? {};
  const evidence = anchorTo(caseId, itemId);
  // Keep the marks that the user drew on the image only if it still has the digest that it had then. Another
  // digest means that the image has changed, for example because the marks were already applied to it.
  const markup =
    evidence && evidence.sha256 === digest && marks.length > 0 ? { caseId, evidence, marks } : null;
  return markup || comments.length + replies.length > 0
    ? { version: DRAFTS_VERSION, comments, replies, markup }
    : null;
}

/**
 * Reattaches recovered drafts, such as unposted comments, to the document. A draft whose case, thread or
 * image is gone gives a warning, which quotes a comment's text so that it is not lost.
 */
export function placeDrafts(
  stored: StoredDrafts | null,
  document: EvpDocument,
): { drafts: Drafts; warnings: string[] } {
  const drafts: Drafts = { comments: [], replies: [], markup: null };
  const warnings: string[] = [];
  const itemAt = (caseId: string, evidence: Anchor | undefined): string | undefined => {
    const content = caseIn(document, caseId);
    return (content && evidence && itemIdOfThread({ evidence }, content)) ?? undefined;
  };

  for (const { caseId, evidence, pin, text } of stored?.comments ?? []) {
    const itemId = itemAt(caseId, evidence);
    if (!caseIn(document, caseId))
      warnings.push(t('The case of this unposted comment is gone: “{text}”', { text }));
    else drafts.comments.push(itemId === undefined ? { caseId, text } : { caseId, itemId, pin, text });
  }
  for (const reply of stored?.replies ?? []) {
    if (hasThread(document, reply.threadId)) drafts.replies.push(reply);
    else warnings.push(t('The thread of this unposted reply is gone: “{text}”', { text: reply.text }));
  }
  if (stored?.markup) {
    const { caseId, evidence, marks } = stored.markup;
    const itemId = itemAt(caseId, evidence);
    if (itemId === undefined)
      warnings.push(t('The image that you were marking up is no longer in its case.'));
    else drafts.markup = { caseId, itemId, digest: evidence.sha256, marks };
  }
  return { drafts, warnings };
}

/**
 * Parses the file of drafts (such as unposted comments) that is kept for crash recovery. Throws if it has
 * another format version. Returns null for invalid JSON, so that a file truncated by a power cut does not
 * block recovery of the other unsaved work.
 */
export function parseDrafts(text: string): StoredDrafts | null {
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch {
    return null;
  }
  return storedSchema.parse(json);
}
