import { type Area, areaBetween, inPixels, type Point } from '@shared/geometry';
import type { Size } from '@shared/image-size';

export type Tool = 'arrow' | 'box' | 'highlight' | 'text' | 'step' | 'redact' | 'crop';

/** Its points are in fractions of the image. */
export interface Mark {
  tool: Tool;
  from: Point;
  to: Point;
  colour: string;
  text?: string;
}

type Context = CanvasRenderingContext2D | OffscreenCanvasRenderingContext2D;

/** The last crop counts. */
export function cropOf(marks: readonly Mark[]): Area | undefined {
  const crop = marks.findLast(({ tool }) => tool === 'crop');
  return crop && areaBetween(crop.from, crop.to);
}

/** Draws the image and its marks at the image's own resolution. Cropping is left to the caller. */
export function drawMarks(
  context: Context,
  image: CanvasImageSource,
  size: Size,
  marks: readonly Mark[],
): void {
  context.clearRect(0, 0, size.width, size.height);
  context.drawImage(image, 0, 0, size.width, size.height);
  // Lines keep their weight to the eye whatever the resolution.
  const unit = Math.max(3, Math.round(Math.sqrt(size.width * size.height) / 260));
  const scaled = ({ x, y }: Point): Point => ({ x: x * size.width, y: y * size.height });
  let step = 0;

  for (const { tool, from, to, colour, text = '' } of marks) {
    const { x, y, width, height } = inPixels(areaBetween(from, to), size);
    context.save();
    Object.assign(context, {
      strokeStyle: colour,
      fillStyle: colour,
      lineWidth: unit,
      lineJoin: 'round',
      lineCap: 'round',
    });
    if (tool === 'arrow') drawArrow(context, scaled(from), scaled(to), unit);
    if (tool === 'box') context.strokeRect(x, y, width, height);
    if (tool === 'text') drawText(context, scaled(to), text, unit);
    if (tool === 'step') drawStep(context, scaled(to), ++step, unit);
    if (tool === 'highlight' || tool === 'redact') {
      // Whole pixels and an opaque colour: a blur or a soft edge would let the content be worked out.
      context.fillStyle = tool === 'redact' ? '#000000' : 'rgb(255 214 0 / 38%)';
      context.fillRect(x, y, width, height);
    }
    context.restore();
  }
}

function drawArrow(context: Context, from: Point, to: Point, unit: number): void {
  const length = Math.hypot(to.x - from.x, to.y - from.y);
  const head = Math.min(5 * unit, length);
  context.translate(to.x, to.y);
  context.rotate(Math.atan2(to.y - from.y, to.x - from.x));
  context.stroke(new Path2D(`M${-length} 0H${-head}`));
  context.fill(new Path2D(`M0 0L${-head} ${-head / 2}V${head / 2}Z`));
}

function drawText(context: Context, { x, y }: Point, text: string, unit: number): void {
  // The white rim keeps it readable on any background.
  Object.assign(context, {
    font: `600 ${7 * unit}px system-ui, sans-serif`,
    textBaseline: 'middle',
    strokeStyle: 'white',
    lineWidth: 1.6 * unit,
  });
  context.strokeText(text, x, y);
  context.fillText(text, x, y);
}

function drawStep(context: Context, { x, y }: Point, number: number, unit: number): void {
  context.beginPath();
  context.arc(x, y, 5 * unit, 0, 2 * Math.PI);
  context.fill();
  Object.assign(context, {
    font: `700 ${6 * unit}px system-ui, sans-serif`,
    textAlign: 'center',
    textBaseline: 'middle',
    fillStyle: 'white',
  });
  context.fillText(String(number), x, y + 0.3 * unit);
}

/** The finished image as a new PNG, which has nothing of the old file but its pixels. */
export async function renderPng(
  image: CanvasImageSource,
  size: Size,
  marks: readonly Mark[],
): Promise<Uint8Array<ArrayBuffer>> {
  const crop = inPixels(cropOf(marks) ?? { x: 0, y: 0, width: 1, height: 1 }, size);
  const canvas = new OffscreenCanvas(crop.width, crop.height);
  const context = canvas.getContext('2d');
  if (!context) throw new Error('The image is too large to be marked up.');
  context.translate(-crop.x, -crop.y);
  drawMarks(context, image, size, marks);
  return new Uint8Array(await (await canvas.convertToBlob({ type: 'image/png' })).arrayBuffer());
}
