import { randomUUID } from 'node:crypto';
import type { Need } from '@shared/actions/commands';
import { messageOf } from '@shared/errors';
import type { EvpView, FileState } from '@shared/ipc/window-state';
import { t } from '@shared/language/translate';
import { diffLists, mapPatch } from '@shared/lists/list-patch';
import { describeDrafts, type Drafts } from '@shared/package/drafts';
import type { Edit } from '@shared/package/edits';
import type { CaseView } from '@shared/package/package-view';
import { currentStep, type StepItem } from '@shared/package/steps';
import type { TaskOptions } from '@shared/work/task';
import type { VerifiedSnapshot } from '../../formats/evp/checks/gate';
import type { EvpSnapshot } from '../../formats/evp/checks/integrity';
import { EvpVerifier } from '../../formats/evp/checks/verify';
import { type EvpDocument, isEditable, MANIFEST, type StoredCase } from '../../formats/evp/model/document';
import { referencedMedia } from '../../formats/evp/model/evidence-value';
import { signaturesOutdatedBy } from '../../formats/evp/signatures/outdating';
import {
  caseSummary,
  caseView,
  findItem,
  headView,
  type OpenableItem,
  packageTitle,
} from '../../formats/evp/views/view';
import { BackgroundCheck } from '../../reading/background-check';
import { CaseSearch } from '../../reading/search';
import type { KeyRecord } from '../../trust/key-record';
import { listKeys } from '../../trust/keyring/keyring';
import { timestampCheck } from '../../trust/timestamps/roots';
import { anchorDrafts, NO_DRAFTS } from '../../workspace/recovery/drafts-format';
import type { Journal } from '../../workspace/recovery/journal';
import { RunTimes } from '../../workspace/run-times';
import type { DocumentChange, Workspace } from '../../workspace/workspace';
import { DiskWatch } from './disk-watch';
import { ComparedPackages } from './compared-packages';
import type { Session, SessionHost } from './session';
import { testerName } from './tester';

/**
 * How long after an edit the package is verified again. The delay keeps typing from starting a verification
 * on every keystroke.
 */
const RECHECK_DELAY_MS = 400;

/**
 * An Evidence Package (`.evp`) that is open in a window. The session sends every change to the window, and
 * verifies the package again after each.
 */
export class EvpSession implements Session {
  readonly token = randomUUID();
  readonly check: BackgroundCheck;
  /** The case on screen, or null while the window shows the summary page. */
  shownCaseId: string | null = null;
  /** The case that was on screen before the summary page. It still receives results and new evidence. */
  private lastShownCaseId: string | null = null;
  /** The step that the user has selected in the case that is or was last on screen. */
  chosenStepId: string | null = null;
  /** The ids of the listed cases in display order, or null if the list is neither filtered nor grouped. */
  listedIds: readonly string[] | null = null;
  readonly compared = new ComparedPackages();
  readonly search = new CaseSearch();
  /**
   * The secret values that the user has masked since opening the package. A scan for sensitive data reports
   * any remaining copy of them, even where no field name marks it as secret.
   */
  readonly maskedValues = new Set<string>();
  private readonly watch: DiskWatch;
  private readonly verifier = new EvpVerifier(timestampCheck());
  private readonly runTimes = new RunTimes();
  /**
   * The ids of the cases for which the user has already been warned that an edit outdated a signature. The
   * set also holds `MANIFEST` after such a warning about the signature of the whole package (its seal).
   */
  private readonly warned = new Set<string>();
  private drafts = NO_DRAFTS;

  constructor(
    readonly workspace: Workspace,
    private readonly journal: Journal,
    private readonly host: SessionHost,
  ) {
    this.check = new BackgroundCheck(
      async (task) => {
        const { verdict } = await workspace.read((snapshot) => this.verify(snapshot, task, []));
        await this.watch.assertUnchanged(this.path);
        return verdict;
      },
      (verification) => host.send('verification', verification),
    );
    this.watch = new DiskWatch(
      () => workspace.diskStatus(),
      () => {
        this.verifier.clearMediaCache(workspace.snapshot);
        this.check.restart({ clearsAttestations: true });
        host.send('disk', this.watch.state);
      },
    );
    workspace.onChange = (change) => this.handleChange(change);
    this.beginJournal();
  }

  get path(): string | null {
    return this.workspace.path;
  }

  get title(): string {
    return packageTitle(this.workspace.document);
  }

  get isDirty(): boolean {
    return this.workspace.isDirty;
  }

  /**
   * Descriptions of the user's drafts: comments that are not posted yet, and image annotations that are not
   * applied yet.
   */
  get draftDescriptions(): string[] {
    const stored = anchorDrafts(this.drafts, this.workspace.document);
    return stored ? describeDrafts(stored) : [];
  }

  get needsMet(): Need[] {
    const { readOnly, isClosed } = this.workspace;
    return readOnly || isClosed ? ['package', 'evp'] : ['package', 'evp', 'editable'];
  }

  view(): EvpView {
    const { document } = this.workspace;
    const cases = document.cases.map((stored) => caseSummary(stored, document.dialect));
    const { token, drafts } = this;
    return {
      kind: 'evp',
      token,
      head: headView(document),
      cases,
      file: this.fileState(),
      drafts,
      disk: this.watch.state,
    };
  }

  /** Records that the user has gone to a case, or to the summary page if `caseId` is null. */
  setShownCase(caseId: string | null): void {
    if (caseId === null) this.lastShownCaseId = this.shownCaseId ?? this.lastShownCaseId;
    else this.chosenStepId = null;
    this.shownCaseId = caseId;
  }

  shownCase(): CaseView | null {
    const stored = this.workspace.document.cases.find(({ id }) => id === this.shownCaseId);
    return stored ? caseView(stored, this.workspace.snapshot) : null;
  }

  /**
   * Returns the case that receives new evidence: the given case (by default the one that is or was last on
   * screen), or else the last editable case.
   */
  targetCase(caseId = this.shownCaseId ?? this.lastShownCaseId): StoredCase | undefined {
    const { cases } = this.workspace.document;
    return cases.find((stored) => stored.id === caseId && isEditable(stored)) ?? cases.findLast(isEditable);
  }

  /** The step that new evidence of a case goes to. */
  targetStep(stored: StoredCase): StepItem | undefined {
    return currentStep(caseView(stored, this.workspace.snapshot).items, this.chosenStepId);
  }

  /**
   * Verifies the signatures and content of a snapshot of the package. The evidence files of the cases in
   * `reread` (by default all cases) are hashed again, instead of using cached hashes.
   */
  async verify(
    snapshot: EvpSnapshot,
    task: TaskOptions,
    reread?: readonly StoredCase[],
  ): Promise<VerifiedSnapshot> {
    this.verifier.clearMediaCache(snapshot, reread && referencedMedia(reread));
    return { ...snapshot, verdict: await this.verifier.verify(snapshot, await listKeys(), task) };
  }

  /** Makes a package editable that was opened read-only because it is signed as a whole (sealed). */
  async beginEditing(): Promise<void> {
    await this.workspace.beginEditing();
    this.warned.add(MANIFEST);
    this.beginJournal();
    this.publish(this.workspace.document, this.workspace.document);
  }

  /** Applies a tester's manual edits, and records who ran the affected cases and when. */
  apply(edits: readonly Edit[], label: string, group?: string): number | null {
    const { workspace, runTimes } = this;
    return workspace.apply(
      runTimes.withRunDetails(workspace.document, edits, { tester: testerName() }),
      label,
      group,
    );
  }

  /**
   * Stores the user's drafts, such as unposted comments, in two places: in memory, to survive a crash of the
   * renderer, and in the recovery journal, to survive a crash of the main process.
   */
  keepDrafts(drafts: Drafts): void {
    if (this.workspace.isClosed) return;
    const { workspace, journal } = this;
    this.drafts = drafts;
    this.writeJournal(() => journal.saveDrafts(workspace, anchorDrafts(drafts, workspace.document)));
  }

  /**
   * Shows a case in the window. The event carries the case's content, because if the renderer had to request
   * it, the tester's next shortcut could arrive first.
   */
  goTo(
    caseId: string,
    { stepId = this.chosenStepId, itemId }: { stepId?: string | null; itemId?: string } = {},
  ): void {
    [this.shownCaseId, this.chosenStepId] = [caseId, stepId];
    const shownCase = this.shownCase();
    if (shownCase) this.host.send('reveal', { shownCase, stepId, itemId });
    this.host.refresh();
  }

  /** Returns the folder for files that should be offered for recovery after a crash. */
  recoveryFolder(): string {
    this.journal.rewrite(this.workspace);
    return this.journal.folder;
  }

  item(caseId: string, itemId: string): OpenableItem {
    return this.compared.item(caseId, itemId) ?? findItem(this.workspace.snapshot, caseId, itemId);
  }

  carriedKey(fingerprint: string): KeyRecord | undefined {
    return this.verifier.checker.carriedKey(fingerprint);
  }

  /** Updates the recovery journal and the window after a save, and verifies the newly written file. */
  afterSave(): void {
    this.writeJournal(() => this.journal.rewrite(this.workspace, 0));
    this.workspace.dropSavedMedia();
    this.watch.reset();
    this.host.send('disk', 'same');
    this.publish(this.workspace.document, this.workspace.document);
    this.check.restart();
  }

  async close(): Promise<void> {
    this.check.stop();
    this.watch.stop();
    await Promise.all([this.workspace.close(), this.compared.closeAll()]);
    await this.journal.discard();
  }

  private beginJournal(): void {
    try {
      if (this.workspace.lockStamp) this.journal.begin(this.workspace);
    } catch {
      // Ignore a failure to start the recovery journal, because it does not affect a user who only reads. The
      // failure is reported at the first edit.
    }
  }

  private handleChange(change: DocumentChange): void {
    const { before, after, cause } = change;
    this.writeJournal(() => this.journal.record(this.workspace, change));
    // Store the drafts (such as unposted comments) again, because the edit may have moved or removed the case
    // or item that a draft refers to.
    if (describeDrafts(this.drafts).length > 0) this.keepDrafts(this.drafts);
    this.check.restart({ delayMs: RECHECK_DELAY_MS });
    this.publish(before, after);
    if (cause === 'edit') this.warnOfOutdatedSignatures(before, after);
  }

  /**
   * Runs a write to the crash recovery journal. A failure is shown to the user instead of thrown, because the
   * edit itself has succeeded.
   */
  private writeJournal(write: () => void): void {
    try {
      write();
    } catch (error) {
      this.host.notify({
        tone: 'error',
        message: t('Save soon: your changes would not survive a crash. {cause}', { cause: messageOf(error) }),
      });
    }
  }

  /**
   * Warns the user that an edit has changed signed content, so that the signature is now outdated. Warns at
   * most once for each case and once for the package's seal.
   */
  private warnOfOutdatedSignatures(before: EvpDocument, after: EvpDocument): void {
    const { caseIds, breaksSeal } = signaturesOutdatedBy(before, after);
    const warnOnce = (subjects: string[], message: string): void => {
      if (subjects.every((subject) => this.warned.has(subject))) return;
      for (const subject of subjects) this.warned.add(subject);
      this.host.notify({ tone: 'warning', message, undoId: this.workspace.history.undoId });
    };
    warnOnce(caseIds, t('You changed an attested case. Its attestation is kept, and now shows as outdated.'));
    warnOnce(
      breaksSeal ? [MANIFEST] : [],
      t('You changed a sealed package. Seal it again when you are done, or it will show as altered.'),
    );
  }

  private publish(before: EvpDocument, after: EvpDocument): void {
    const patch = diffLists(before.cases, after.cases);
    const isShownChanged = patch.put.some(({ id }) => id === this.shownCaseId);
    this.host.send('change', {
      head: before.head === after.head ? undefined : headView(after),
      cases: mapPatch(patch, (stored) => caseSummary(stored, after.dialect)),
      shownCase: (isShownChanged ? this.shownCase() : null) ?? undefined,
      file: this.fileState(),
    });
    this.host.refresh();
  }

  private fileState(): FileState {
    const { path, isDirty, readOnly, history } = this.workspace;
    const { undoId, undoLabel, redoLabel } = history;
    return { path, isDirty, readOnly, undoId, undoLabel, redoLabel };
  }
}
