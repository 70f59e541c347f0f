import type { Item } from '@shared/package/package-view';
import type { StepText } from '@shared/package/steps';
import type { MaskingObstacle, TextPart } from '@shared/package/text-parts';
import type { JsonPath, TextHolder } from '../../formats/evp/edits/text-edits';

/** Where a text is stored, which determines the edit that can change it. */
export type TextStorage =
  | { in: TextHolder; path: JsonPath }
  | { in: 'step'; field: StepText }
  | { in: 'content' }
  /** A value in a case file that parsing drops, because a later JSON property has the same name. */
  | { in: 'repeated-member' }
  | { in: 'fixed'; obstacle: MaskingObstacle };

export interface PlacedText {
  /** Null if the text belongs to the package as a whole. */
  caseId: string | null;
  /** The evidence or step that contains the text, or that a comment refers to. */
  item: Item | null;
  part: TextPart;
  /** The name of the ZIP entry, if `part` is `file`. */
  fileName?: string;
  text: string;
  storage: TextStorage;
  /** True if the text names an author, tester or signer, so that an e-mail address is expected in it. */
  isPerson?: boolean;
  /** The name of the unknown JSON property that holds the text. A name such as `password` marks a secret. */
  member?: string;
  /** True if the text is a signature or signed JSON, which `SignedTextReader` decodes. */
  isEncoded?: boolean;
}

export function readOnlyStorage(obstacle: MaskingObstacle): TextStorage {
  return { in: 'fixed', obstacle };
}
