// Works out which of the system's screen sources shows a display. Windows may leave a source's `display_id`
// empty or leave a screen out, and the order of its list says nothing.
import type { Size } from '@shared/evidence/image-size';

interface KnownDisplay {
  id: number;
  size: Size;
}

interface ScreenSource {
  display_id: string;
  /** Has the shape of the screen. It is empty if no thumbnail was requested. */
  thumbnail: { getSize: () => Size };
}

/** How much two aspect ratios may differ and still count as equal. Sizes are rounded when they are scaled. */
const SHAPE_TOLERANCE = 0.02;

/**
 * Returns the source that shows `display`, or null if that is not certain. Without an id, it is certain only
 * if a single source can show this display, and that source can show no other.
 */
export function sourceOfDisplay<Source extends ScreenSource>(
  display: KnownDisplay,
  displays: readonly KnownDisplay[],
  sources: readonly Source[],
): Source | null {
  const [source, ...rivals] = possibleSources(display, displays, sources);
  if (!source || rivals.length > 0) return null;
  const mayShowAnother = displays.some(
    (other) => other.id !== display.id && possibleSources(other, displays, sources).includes(source),
  );
  return mayShowAnother ? null : source;
}

/** Returns the sources that may show `display`: the one with its id, or else the unidentified ones of its shape. */
export function possibleSources<Source extends ScreenSource>(
  display: KnownDisplay,
  displays: readonly KnownDisplay[],
  sources: readonly Source[],
): Source[] {
  const identified = sources.find((source) => hasIdOf(source, display));
  if (identified) return [identified];
  if (displays.length === 1 && sources.length === 1) return [...sources];
  return sources.filter(
    (source) => !displays.some((other) => hasIdOf(source, other)) && mayHaveShapeOf(source, display),
  );
}

function hasIdOf(source: ScreenSource, display: KnownDisplay): boolean {
  return source.display_id === String(display.id);
}

function mayHaveShapeOf({ thumbnail }: ScreenSource, { size }: KnownDisplay): boolean {
  const { width, height } = thumbnail.getSize();
  if (width === 0 || height === 0) return true;
  return Math.abs(width / height / (size.width / size.height) - 1) <= SHAPE_TOLERANCE;
}
