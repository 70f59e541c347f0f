import type { Area } from '@shared/evidence/geometry';
import type { Size } from '@shared/evidence/image-size';

const TILE_SIZE = 16;

/** A video frame's bytes in the stream's own format, which has one or more planes without padding. */
export interface FrameBytes extends Size {
  bytes: Uint8Array;
  layout: { offset: number; stride: number }[];
}

/** Collects the square tiles in which any later frame differs from a first one. */
export class FrameChanges {
  private readonly columns: number;
  private readonly isChanged: Uint8Array;

  constructor(private readonly first: FrameBytes) {
    this.columns = Math.ceil(first.width / TILE_SIZE);
    this.isChanged = new Uint8Array(this.columns * Math.ceil(first.height / TILE_SIZE));
  }

  add(later: FrameBytes): void {
    const { width, height, bytes, layout } = this.first;
    if (later.width !== width || later.height !== height || later.bytes.length !== bytes.length)
      return void this.isChanged.fill(1);
    for (const [plane, { offset, stride }] of layout.entries()) {
      // A plane of colours may have fewer rows and columns than the frame, so positions are scaled.
      const rows = ((layout[plane + 1]?.offset ?? bytes.length) - offset) / stride;
      const [tileBytes, tileRows] = [(TILE_SIZE * stride) / width, (TILE_SIZE * rows) / height];
      for (let row = 0; row < rows; row++) {
        const start = offset + row * stride;
        const firstTile = Math.floor(row / tileRows) * this.columns;
        for (let at = 0; at < stride; at++)
          if (bytes[start + at] !== later.bytes[start + at])
            this.isChanged[firstTile + Math.floor(at / tileBytes)] = 1;
      }
    }
  }

  /** Returns the changed tiles, cut off at the frame's edges. Neighbours in a row are joined. */
  areas(): Area[] {
    const areas: Area[] = [];
    for (const [tile, isChanged] of this.isChanged.entries()) {
      if (!isChanged) continue;
      const [x, y] = [(tile % this.columns) * TILE_SIZE, Math.floor(tile / this.columns) * TILE_SIZE];
      const width = Math.min(TILE_SIZE, this.first.width - x);
      const last = areas.at(-1);
      if (last?.y === y && last.x + last.width === x) last.width += width;
      else areas.push({ x, y, width, height: Math.min(TILE_SIZE, this.first.height - y) });
    }
    return areas;
  }
}
