import {
  AppWindow,
  Camera,
  Clapperboard,
  type LucideIcon,
  MousePointerClick,
  Repeat2,
  SquareDashed,
  StickyNote,
  Timer,
  Video,
} from 'lucide-react';
import type { CaptureAction } from '@shared/actions/capture';

export const CAPTURE_ICONS: Record<CaptureAction, LucideIcon> = {
  screen: Camera,
  delayed: Timer,
  region: SquareDashed,
  'same-region': Repeat2,
  window: AppWindow,
  note: StickyNote,
  record: Video,
  'record-window': Clapperboard,
  steps: MousePointerClick,
};
