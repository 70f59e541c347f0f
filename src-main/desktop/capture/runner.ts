// Running a plan from another application: results, and moving from step to step.
import { COMMANDS } from '@shared/actions/commands';
import { ExhibitError } from '@shared/errors';
import { msg } from '@shared/language/message';
import { say, t } from '@shared/language/translate';
import { neighbourIn } from '@shared/lists/neighbour';
import type { Result } from '@shared/package/package-view';
import { quote } from '@shared/text/wording';
import { statusOf } from '../../formats/evp/model/case-extension';
import { isEditable, type StoredCase, titleOf } from '../../formats/evp/model/document';
import { stepsOf } from '../../formats/evp/model/steps';
import type { EvpSession } from '../sessions/evp-session';
import { afterPictures } from './concealment';
import { confirm } from './confirmation';
import { destinationNow, targetWindow } from './destination';
import { addNote, askForText } from './notes';
import { captureScreen } from './screenshots';
import { captureState } from './state';

let isAsking = false;

/** Gives the current step its result, or the case if it has no steps, and goes on to the next. */
export async function judge(status: Result): Promise<void> {
  if (isAsking) return;
  const destination = destinationNow();
  const session = destination.window?.evp;
  const stored = session?.targetCase();
  if (!session || !stored)
    throw new ExhibitError('usage', 'no-case', msg('There is no case to give a result.'));
  const [caseId, step] = [stored.id, session.targetStep(stored)];
  const shooting = captureState().shootsWithResult ? captureScreen({ destination }) : Promise.resolve();
  // Its failure is reported once the result is safe.
  shooting.catch(() => undefined);
  session.chosenStepId = step?.id ?? null;
  session.apply(
    [step ? { type: 'set-step', caseId, stepId: step.id, status } : { type: 'set-case', caseId, status }],
    say(COMMANDS[status].label),
  );
  const isEnd = !moveBy(1);

  if (status === 'fail') {
    const heading = step
      ? t('What happened in step {number}?', { number: step.number ?? '' })
      : t('What happened in {title}?', { title: quote(titleOf(stored)) });
    isAsking = true;
    await new Promise<void>(afterPictures);
    const text = await askForText(
      heading,
      step?.step.expected && t('Expected: {expected}', { expected: step.step.expected }),
    );
    isAsking = false;
    const actual = [step?.step.actual, text].filter(Boolean).join('\n');
    if (text !== null && step)
      session.apply([{ type: 'set-step', caseId, stepId: step.id, actual }], t('Change Step'));
    else if (text !== null) await addNote(destination, text, 'Actual result');
  }
  await shooting;
  if (isEnd) confirm(t('That was the last one in the list.'));
}

/** From the summary, a run begins with the first case that has no result. */
export function goToStart(): void {
  const session = targetWindow()?.evp;
  if (session?.shownCaseId !== null) return;
  const listed = session.listedIds && new Set(session.listedIds);
  const first = session.workspace.document.cases.find(
    (stored) =>
      isEditable(stored) && statusOf(stored.json.metadata) === null && (listed?.has(stored.id) ?? true),
  );
  if (first) session.goTo(first.id, { stepId: null });
}

/** To the next or the previous step, across cases too. Returns whether there is one. */
export function moveBy(direction: 1 | -1, { skipsSteps = false } = {}): boolean {
  const session = targetWindow()?.evp;
  const stored = session?.targetCase();
  if (!session || !stored) return false;
  const [steps, current] = [stepsOf(stored), session.targetStep(stored)];
  const step = current && !skipsSteps ? steps[(current.number ?? 0) - 1 + direction] : undefined;
  const next = step ? stored : neighbourOf(stored, direction, session);
  if (!next) return false;
  const stepId = (step ?? (direction < 0 ? stepsOf(next).at(-1) : undefined))?.id;
  session.goTo(next.id, { stepId: stepId ?? null, itemId: stepId });
  return true;
}

/** Among the cases that the window lists. */
function neighbourOf(
  { id }: StoredCase,
  direction: 1 | -1,
  { workspace, listedIds }: EvpSession,
): StoredCase | undefined {
  const cases = workspace.document.cases.filter(isEditable);
  const byId = new Map(cases.map((each) => [each.id, each]));
  return neighbourIn(cases, listedIds?.flatMap((listed) => byId.get(listed) ?? []) ?? cases, id, direction);
}
