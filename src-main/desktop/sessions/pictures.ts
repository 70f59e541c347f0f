import { PictureReader } from '../../recognition/picture-reader';
import type { Session } from './session';

const readers = new WeakMap<Session, Promise<PictureReader>>();

/** What reads the text in a session's pictures. Nothing of it is loaded until it is asked for. */
export function picturesOf(session: Session): Promise<PictureReader> {
  const reader =
    readers.get(session) ??
    import('../../recognition/picture-reader').then((loaded) => new loaded.PictureReader());
  readers.set(session, reader);
  return reader;
}
