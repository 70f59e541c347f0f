import { PLAIN_TEXT } from '@shared/evidence/media-types';
import { bufferSource } from '../../archive/byte-source';
import { deliver, type Destination } from './destination';
import { Overlay } from './overlay';
import { placed } from './placing';

/** Null if the user gives none. */
export async function askForText(heading: string, hint?: string): Promise<string | null> {
  const answer = await new Overlay('focused', placed(440, hint ? 220 : 190)).ask(
    { page: 'note', heading, hint },
    'note',
  );
  return answer?.text ?? null;
}

export function addNote(destination: Destination, text: string, caption?: string): Promise<void> {
  return deliver(destination, 'note', () =>
    Promise.resolve({ type: PLAIN_TEXT, caption, content: bufferSource(Buffer.from(text)) }),
  );
}
