import type { GuestCase } from '@shared/package/exchange';
import type { EvpSnapshot } from '../../formats/evp/checks/integrity';
import type { StoredCase } from '../../formats/evp/model/document';
import { caseView, findItem, type OpenableItem } from '../../formats/evp/views/view';
import { openEvpFile } from '../../workspace/package-file';

/** Why another package is open beside a window's own. */
type Purpose = 'other' | 'base' | 'earlier';

/** No case's id has it, since an id is the name of a file. */
const SEPARATOR = '\0';

/** The other packages that a window shows parts of, one for each purpose. */
export class Guests {
  private readonly open = new Map<string, EvpSnapshot>();

  async admit(purpose: Purpose, path: string): Promise<EvpSnapshot> {
    const file = await openEvpFile(path);
    await this.dismiss(purpose);
    const snapshot = { document: file.document, media: file.media, file };
    this.open.set(purpose, snapshot);
    return snapshot;
  }

  get(purpose: Purpose): EvpSnapshot | undefined {
    return this.open.get(purpose);
  }

  view(purpose: Purpose, stored: StoredCase): GuestCase | undefined {
    const snapshot = this.open.get(purpose);
    return snapshot && { ...caseView(stored, snapshot), scope: `${purpose}${SEPARATOR}${stored.id}` };
  }

  /** Undefined for a scope that is not a guest's. */
  item(scope: string, itemId: string): OpenableItem | undefined {
    const [purpose = '', caseId] = scope.split(SEPARATOR);
    const snapshot = caseId === undefined ? undefined : this.open.get(purpose);
    return snapshot && findItem(snapshot, caseId ?? '', itemId);
  }

  async dismiss(...purposes: string[]): Promise<void> {
    const leaving = purposes.map((purpose) => this.open.get(purpose));
    for (const purpose of purposes) this.open.delete(purpose);
    for (const snapshot of leaving) await snapshot?.file?.zip.close();
  }

  dismissAll(): Promise<void> {
    return this.dismiss(...this.open.keys());
  }
}
