import { randomUUID } from 'node:crypto';
import { PLAIN_TEXT } from '@shared/evidence/media-types';
import { t } from '@shared/language/translate';
import type { Edit } from '@shared/package/edits';
import { type PlacedStep, stepsOf } from '../../formats/evp/model/steps';
import { resolveEvidenceTarget } from '../files/adding';
import type { EvpSession } from '../sessions/evp-session';
import type { Destination } from './packages';

/**
 * What a prompt's text is stored as. An `actual result` goes into the step's field of that name, or becomes a
 * note with a caption if there is no step.
 */
export type TextKind = 'note' | 'actual result';

/**
 * Stores the text of a prompt in the package while it is being typed. Each keystroke is an ordinary edit, so
 * crash recovery restores the text, and saving the package includes it.
 */
export class TypedText {
  /** The id of the note, if the text becomes one. It also groups the keystrokes into one undo step. */
  readonly noteId = randomUUID();
  /** The step's actual result before the typed text was appended (`earlier`), and after (`written`). */
  private actual: { earlier: string; written: string } | undefined;
  /** The ids of the undo steps that the typing has made. */
  private readonly undoIds = new Set<number>();

  constructor(
    readonly session: EvpSession,
    private readonly destination: Destination,
    private readonly kind: TextKind,
  ) {}

  /** Replaces the text that was written before. Blank text removes it. */
  write(text: string): void {
    const { session, undoIds } = this;
    const { workspace } = session;
    const isBlank = text.trim() === '';
    // If the text is now blank and the typing is the latest undo step, undo it instead of editing. That also
    // removes a case that was created for the note, and does not leave the package marked as modified.
    if (isBlank && undoIds.size === 1 && undoIds.delete(workspace.history.undoId ?? 0))
      return workspace.undo();
    const step = this.step();
    const edits = isBlank ? this.removalEdits() : step ? this.stepEdits(step, text) : this.noteEdits(text);
    const undoId = session.apply(edits, step ? t('Change Step') : t('Add Note'), this.noteId);
    if (undoId !== null) undoIds.add(undoId);
  }

  /**
   * Returns the edits that remove the typed text. Returns none if the text went into a step's actual result
   * and the user has since edited that in the main window.
   */
  removalEdits(): Edit[] {
    const [step, caseId] = [this.step(), this.noteCaseId()];
    if (caseId !== undefined) return [{ type: 'remove-item', caseId, itemId: this.noteId }];
    return step && this.actual?.written === step.actual ? [setActual(step, this.actual.earlier)] : [];
  }

  /** Returns the id of the case that holds the note, if a note has been written. */
  noteCaseId(): string | undefined {
    return this.session.workspace.document.cases.find(({ itemIds }) => itemIds.includes(this.noteId))?.id;
  }

  /** Returns the step whose actual result receives the text, unless that step has been deleted. */
  private step(): StepInCase | undefined {
    const { caseId, stepId } = this.destination;
    const stored = this.kind === 'actual result' ? this.session.targetCase(caseId) : undefined;
    const step = stored && stepsOf(stored).find(({ id }) => id === stepId);
    return step && { ...step, caseId: stored.id };
  }

  private stepEdits(step: StepInCase, text: string): Edit[] {
    // Keep what the step already says, including anything that was typed in the window meanwhile.
    const earlier = this.actual?.written === step.actual ? this.actual.earlier : step.actual;
    this.actual = { earlier, written: earlier ? `${earlier}\n${text}` : text };
    return [setActual(step, this.actual.written)];
  }

  private noteEdits(text: string): Edit[] {
    const { noteId: id, destination } = this;
    const note = { type: PLAIN_TEXT, content: { text } };
    const holderId = this.noteCaseId();
    if (holderId !== undefined)
      return [{ type: 'set-item', caseId: holderId, itemId: id, replacement: note }];

    const { caseId, stepId, edits } = resolveEvidenceTarget(this.session, destination, destination.time);
    const caption = this.kind === 'actual result' ? 'Actual result' : undefined;
    const items = [{ ...note, id, caption, capturedAt: destination.time }];
    return [...edits, { type: 'add-items', caseId, stepId, items }];
  }
}

type StepInCase = PlacedStep & { caseId: string };

function setActual({ caseId, id }: StepInCase, actual: string): Edit {
  return { type: 'set-step', caseId, stepId: id, actual };
}
