import {
  Crop,
  EyeOff,
  Highlighter,
  ListOrdered,
  type LucideIcon,
  MoveUpRight,
  Square,
  Type,
  Undo2,
} from 'lucide-react';
import { type KeyboardEvent, type ReactElement, useCallback, useEffect, useRef, useState } from 'react';
import type { Point } from '@shared/geometry';
import { call } from '../bridge';
import { acceleratorOf, isTextField } from '../commands/keyboard';
import { type ItemProps, urlOf } from '../evidence/content';
import { checkedSize } from '../evidence/thumbnails';
import { AreaSelector } from '../ui/area-selector';
import { AreaWindow } from '../ui/area-window';
import { Banner } from '../ui/banner';
import { Button, IconButton } from '../ui/button';
import { Dialog } from '../ui/dialog';
import { useLoaded } from '../ui/use-loaded';
import { cropOf, drawMarks, type Mark, renderPng, type Tool } from './marks';
import './markup.css';

const TOOLS: { tool: Tool; label: string; key: string; icon: LucideIcon; help: string }[] = [
  { tool: 'arrow', label: 'Arrow', key: 'A', icon: MoveUpRight, help: 'Drag towards what you point at.' },
  { tool: 'box', label: 'Box', key: 'B', icon: Square, help: 'Drag around what matters.' },
  { tool: 'highlight', label: 'Highlight', key: 'H', icon: Highlighter, help: 'Drag across what matters.' },
  { tool: 'text', label: 'Text', key: 'T', icon: Type, help: 'Click where the text begins, then type.' },
  { tool: 'step', label: 'Step', key: 'S', icon: ListOrdered, help: 'Click to place the next number.' },
  {
    tool: 'redact',
    label: 'Redact',
    key: 'R',
    icon: EyeOff,
    help: 'Drag across what nobody may see; its pixels are replaced.',
  },
  { tool: 'crop', label: 'Crop', key: 'C', icon: Crop, help: 'Drag around what to keep.' },
];
const COLOURS = { Red: '#d92d20', Blue: '#2a56c6', Green: '#15803d', Black: '#111111' };

async function loadImage(url: string, signal: AbortSignal): Promise<HTMLImageElement> {
  await checkedSize(url, signal);
  const image = Object.assign(new Image(), { src: url });
  await image.decode();
  return image;
}

export function MarkupDialog({ scope, item }: ItemProps): ReactElement {
  const url = urlOf(scope, item);
  const { value: image, error } = useLoaded(
    useCallback((signal: AbortSignal) => loadImage(url, signal), [url]),
  );
  const [tool, setTool] = useState<Tool>('arrow');
  const [colour, setColour] = useState(COLOURS.Red);
  const [marks, setMarks] = useState<Mark[]>([]);
  /** The mark that is being dragged or typed. */
  const [pending, setPending] = useState<Mark | null>(null);
  const [hasBeenWarned, setWarned] = useState(false);
  const canvas = useRef<HTMLCanvasElement>(null);
  const all = pending ? [...marks, pending] : marks;
  const crop = cropOf(all);
  const isTyping = pending?.tool === 'text';

  useEffect(() => {
    const context = canvas.current?.getContext('2d');
    if (context && image) drawMarks(context, image, image, pending ? [...marks, pending] : marks);
  }, [image, marks, pending]);

  const focusImage = (): void =>
    canvas.current?.parentElement?.querySelector<HTMLElement>('.area-selector')?.focus();
  const finishText = (): void => {
    if (isTyping && pending.text) setMarks([...marks, pending]);
    setPending(null);
  };
  const place = (from: Point, to: Point): void => {
    const mark = { tool, from, to, colour };
    if (tool === 'text') setPending({ ...mark, text: '' });
    else if (tool === 'step' || Math.hypot(to.x - from.x, to.y - from.y) > 0.003) setMarks([...marks, mark]);
  };
  const undo = (): void => setMarks(marks.slice(0, -1));
  const apply = async (): Promise<void> => {
    if (!image) return;
    const hidesSomething = all.some((mark) => mark.tool === 'redact' || mark.tool === 'crop');
    await call('item:replace-image', scope, item.id, {
      png: await renderPng(image, image, all),
      hidesSomething,
      crop,
    });
  };
  const handleKey = (event: KeyboardEvent): void => {
    const keys = acceleratorOf(event.nativeEvent);
    const chosen = TOOLS.find(({ key }) => key === keys);
    if (isTextField(event.target)) {
      if (keys !== 'Enter' && keys !== 'Escape') return;
      focusImage();
    } else if (chosen) setTool(chosen.tool);
    else if (keys === 'CmdOrCtrl+Z') undo();
    else if (keys === 'CmdOrCtrl+Enter') canvas.current?.closest('form')?.requestSubmit();
    else return;
    event.preventDefault();
  };
  const mayClose = (): boolean => {
    setWarned(true);
    return marks.length === 0 || hasBeenWarned;
  };

  return (
    <Dialog
      title="Mark up"
      size="full"
      action={{ label: 'Apply', run: apply, disabled: all.length === 0 }}
      onKeyDown={handleKey}
      mayClose={mayClose}
    >
      <div className="row wrap markup-tools" role="group" aria-label="Tools">
        {TOOLS.map(({ tool: name, label, key, icon }) => (
          <Button
            key={name}
            look="quiet"
            icon={icon}
            aria-label={label}
            aria-pressed={name === tool}
            title={`${label} (${key})`}
            onClick={() => setTool(name)}
          >
            <span className="when-wide">{label}</span>
          </Button>
        ))}
        <span className="grow" />
        {Object.entries(COLOURS).map(([name, value]) => (
          <button
            key={name}
            type="button"
            className="swatch"
            style={{ background: value }}
            aria-label={name}
            title={name}
            aria-pressed={value === colour}
            onClick={() => setColour(value)}
          />
        ))}
        <IconButton
          icon={Undo2}
          label="Take back the last mark"
          disabled={marks.length === 0}
          onClick={undo}
        />
      </div>
      <div className="markup-help">
        {isTyping ? (
          <input
            className="input"
            aria-label="Text of the mark"
            placeholder="Type, then press Enter"
            autoFocus
            value={pending.text}
            onChange={(event) => setPending({ ...pending, text: event.target.value })}
            onBlur={finishText}
          />
        ) : hasBeenWarned ? (
          <span className="caution" role="alert">
            Your marks are not applied yet. Closing again discards them.
          </span>
        ) : (
          <span className="hint">
            {TOOLS.find((other) => other.tool === tool)?.help} The arrow keys and Enter work too.
          </span>
        )}
      </div>
      <div className="stage markup-stage">
        {error !== undefined && <Banner tone="bad">{error}</Banner>}
        <div
          className="markup-sheet"
          style={{
            width: image
              ? `min(100cqw - 16px, (100cqh - 16px) * ${image.width / image.height}, ${2 * image.width}px)`
              : 0,
          }}
        >
          <canvas ref={canvas} width={image?.width} height={image?.height} />
          {crop && <AreaWindow area={crop} />}
          <AreaSelector
            label="Image"
            isPoint={tool === 'text' || tool === 'step'}
            onDrag={(drag) => tool !== 'text' && setPending(drag && { tool, colour, ...drag })}
            onDone={place}
          />
        </div>
      </div>
    </Dialog>
  );
}
