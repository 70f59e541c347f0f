import { ExhibitError } from '@shared/errors';
import { describeFinding } from '@shared/findings/finding';
import { type Json, type JsonObject, setIn } from '@shared/json';
import { msg } from '@shared/language/message';
import { cannotHold, type DialectFeature } from '@shared/package/dialect-limits';
import { type Dialect, DIALECTS, type DialectTraits, titleLength } from '@shared/package/dialects';
import { quote } from '@shared/text/wording';
import { type CaseContent, type EvpDocument, isAltered, type StoredCase, titleOf } from '../model/document';
import { extensionList, type ExtensionList, withExtensionList } from '../model/extension';
import type { MediaCatalog } from '../model/media-catalog';
import { encodeCase } from '../model/stored-case';
import { noSuchCase } from '../views/view';

/**
 * The number of case lookups in one batch of edits after which an index by id is built. For fewer lookups,
 * searching the list is cheaper.
 */
const LOOKUPS_BEFORE_INDEX = 8;

export function needsConversionError(dialect: Dialect, what: DialectFeature): ExhibitError {
  const message = msg('{cause}: convert the package to the draft format first.', {
    cause: cannotHold(dialect, what),
  });
  return new ExhibitError('usage', 'needs-conversion', message);
}

function isStored(content: CaseContent): content is StoredCase {
  return 'file' in content;
}

/**
 * The working copy of a document while a batch of edits is applied. The original is never modified, so a
 * failed batch has no effect. Each edited case is encoded once, at the end.
 */
export class Draft {
  dialect: Dialect;
  head: JsonObject;
  readonly catalog: MediaCatalog;
  private list: CaseContent[];
  private positions: Map<string, number> | null = null;
  private lookups = 0;

  constructor(private readonly original: EvpDocument) {
    ({ dialect: this.dialect, head: this.head, catalog: this.catalog } = original);
    this.list = original.cases.slice();
  }

  get traits(): DialectTraits {
    return DIALECTS[this.dialect];
  }

  get cases(): readonly CaseContent[] {
    return this.list;
  }

  set cases(cases: readonly CaseContent[]) {
    this.list = cases.slice();
    this.clearPositions();
  }

  /** Returns the index of the case, or -1 if there is no such case. */
  positionOf(id: string): number {
    if (!this.positions && ++this.lookups > LOOKUPS_BEFORE_INDEX) {
      this.positions = new Map(this.list.map((content, position) => [content.id, position]));
    }
    return this.positions
      ? (this.positions.get(id) ?? -1)
      : this.list.findIndex((content) => content.id === id);
  }

  get(id: string): CaseContent {
    const content = this.list[this.positionOf(id)];
    if (!content) throw noSuchCase(id);
    return content;
  }

  /** Returns the case as it will be saved, with its bytes and checksum. */
  stored(id: string): StoredCase {
    const content = this.get(id);
    return isStored(content) ? content : encodeCase(content, this.dialect);
  }

  /**
   * Returns a case for editing. Throws if the case is unreadable, because rewriting would destroy its
   * content. Also throws if it fails its checksum, because rewriting would hide the alteration.
   */
  editable(id: string): CaseContent {
    const content = this.get(id);
    const title = quote(titleOf(content));
    if (content.problem) {
      throw new ExhibitError(
        'invalid',
        'unreadable-case',
        msg('{title} cannot be changed: {cause}', { title, cause: describeFinding(content.problem) }),
      );
    }
    if (isStored(content) && isAltered(content)) {
      const message = msg(
        '{title} does not match its checksum, and a change would hide that: accept its present content first.',
        { title },
      );
      throw new ExhibitError('invalid', 'altered-case', message);
    }
    return content;
  }

  /** Replaces the JSON of a case file. */
  rewrite(id: string, json: JsonObject, itemIds?: readonly string[]): void {
    const content = this.editable(id);
    if (json === content.json) return;
    this.replace({ id, entry: content.entry, json, itemIds: itemIds ?? content.itemIds, problem: null });
  }

  setInCase(id: string, path: readonly string[], value: Json | undefined): void {
    this.rewrite(id, setIn(this.editable(id).json, path, value));
  }

  replace(content: CaseContent): void {
    this.list[this.positionOf(this.get(content.id).id)] = content;
  }

  insert(content: CaseContent, position = this.list.length): void {
    if (this.positionOf(content.id) >= 0) {
      throw new ExhibitError(
        'usage',
        'duplicate-case',
        msg('The package has a case {id} already.', { id: content.id }),
      );
    }
    if (position >= this.list.length) this.positions?.set(content.id, this.list.length);
    else this.clearPositions();
    this.list.splice(position, 0, content);
  }

  extension(list: ExtensionList): readonly Json[] {
    return extensionList(this.head, list);
  }

  setExtension(list: ExtensionList, elements: readonly Json[]): void {
    const current = this.extension(list);
    if (current.length === elements.length && current.every((element, at) => element === elements[at]))
      return;
    this.head = withExtensionList(this.head, list, elements);
  }

  /**
   * Throws an error that tells the user to convert the package, unless `isExpressible` is true. The caller
   * passes whether the package's variant of the file format can store the feature `what`.
   */
  require(isExpressible: boolean, what: DialectFeature): void {
    if (!isExpressible) throw needsConversionError(this.dialect, what);
  }

  checkedTitle(title: string): string {
    if (title.trim() === '') throw new ExhibitError('usage', 'empty-title', msg('A title cannot be empty.'));
    const { maxTitleLength } = this.traits;
    this.require(titleLength(title) <= maxTitleLength, 'title');
    return title;
  }

  /** Returns the new document, or the original if nothing changed. */
  finish(): EvpDocument {
    const { original, dialect, head, catalog, list } = this;
    const hasSameCases =
      list.length === original.cases.length && list.every((content, at) => content === original.cases[at]);
    if (hasSameCases && head === original.head && dialect === original.dialect) return original;
    const cases = list.map((content) => (isStored(content) ? content : encodeCase(content, dialect)));
    return { dialect, head, cases, catalog };
  }

  private clearPositions(): void {
    this.positions = null;
    this.lookups = 0;
  }
}
