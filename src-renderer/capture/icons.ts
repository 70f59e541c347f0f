import { AppWindow, Camera, type LucideIcon, SquareDashed, StickyNote, Video } from 'lucide-react';
import type { CaptureAction } from '@shared/capture';

export const CAPTURE_ICONS: Record<CaptureAction, LucideIcon> = {
  screen: Camera,
  region: SquareDashed,
  window: AppWindow,
  note: StickyNote,
  record: Video,
};
