import {
  Crop,
  EyeOff,
  Highlighter,
  ListOrdered,
  type LucideIcon,
  MousePointer2,
  MoveUpRight,
  Square,
  Type,
} from 'lucide-react';
import type { Mark } from '@shared/package/drafts';

export type Tool = Mark['tool'] | 'select';

export const TOOLS: { tool: Tool; label: string; key: string; icon: LucideIcon; help: string }[] = [
  {
    tool: 'select',
    label: 'Select',
    key: 'V',
    icon: MousePointer2,
    help: 'Click a mark, or go to it with Tab, to move, resize or delete it.',
  },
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

export const COLOURS = { Red: '#d92d20', Blue: '#2a56c6', Green: '#15803d', Black: '#111111' };

/** Such as `Step 2`: its tool, and its number among the marks of that tool. */
export function nameOf(mark: Mark, marks: readonly Mark[]): string {
  const number = marks.filter(({ tool }) => tool === mark.tool).indexOf(mark) + 1;
  const name = `${TOOLS.find(({ tool }) => tool === mark.tool)?.label ?? ''} ${number}`;
  return mark.text ? `${name}: ${mark.text}` : name;
}
