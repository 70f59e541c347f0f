import { t } from '@shared/language/translate';
import { quote } from '@shared/text/wording';
import { oneAtATime } from '@shared/work/one-at-a-time';
import { titleOf } from '../../formats/evp/model/document';
import { describePlace, NEW_CASE_TITLE } from '../files/adding';
import type { CaptureContext } from './context';
import type { Destination } from './packages';
import { type TextKind, TypedText } from './typed-text';

interface Question {
  kind: TextKind;
  heading: string;
  hint?: string;
}

/**
 * Asks for text in an overlay, and stores it in the package as it is typed, so that no way of closing the
 * overlay loses it. Resolves once the overlay has closed, with undefined if nothing was typed.
 */
export async function promptForText(
  { overlays, packages, windows }: CaptureContext,
  destination: Destination,
  { kind, heading, hint }: Question,
): Promise<TypedText | undefined> {
  const overlay = overlays.open('focused', { width: 480, height: hint ? 240 : 190 });
  const queue = oneAtATime();
  let { window } = destination;
  let typed: TypedText | undefined;
  const written = overlay.closed.then(() => queue(() => typed));
  const close = (): Promise<unknown> => {
    overlay.close();
    return written;
  };

  // Close this prompt before any package window closes. The prompt stays on top, so it would cover that
  // window's question about saving changes.
  const unregisters = windows.all().map((open) => open.beforeClosing(close));
  const write = async (text: string): Promise<void> => {
    if (!typed && text.trim() === '') return;
    window = await packages.windowFor({ ...destination, window });
    if (typed?.session !== window.evp) {
      typed = new TypedText(window.evp, destination, kind);
      // Register with this window too. It may have been opened just now to receive the text, and so be
      // missing from the windows registered above.
      unregisters.push(window.beforeClosing(close));
    }
    typed.write(text);
  };
  overlay.onMessage = async (message) => {
    if (message.type === 'typing' || message.type === 'note') await queue(() => write(message.text));
    if (message.type === 'note') overlay.close();
  };
  overlay.display({ page: 'note', heading, hint, canCancel: kind === 'note' });

  try {
    return await (window ? packages.finishBeforeClosing(window, written, () => overlay.close()) : written);
  } finally {
    for (const unregister of unregisters) unregister();
  }
}

/** Asks for a note, which becomes evidence of the destination's step or case. */
export async function takeQuickNote(context: CaptureContext, destination: Destination): Promise<void> {
  const target = destination.window?.evp.targetCase(destination.caseId);
  const heading = t('Note for {title}', { title: quote(target ? titleOf(target) : NEW_CASE_TITLE) });
  const typed = await promptForText(context, destination, { kind: 'note', heading });
  const caseId = typed?.noteCaseId();
  const stored = caseId === undefined ? undefined : typed?.session.targetCase(caseId);
  if (!typed || !stored) return;
  const { session, noteId } = typed;
  // Show the note, unless the user has gone to another case in the meantime.
  if (session.shownCaseId === null || session.shownCaseId === caseId)
    session.goTo(stored.id, { itemId: noteId });
  const place = describePlace(stored, destination.stepId);
  context.overlays.confirm(t('Note added to {place}', { place }));
}
