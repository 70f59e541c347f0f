import {
  ArrowLeftRight,
  Braces,
  File,
  Film,
  Heading,
  Image,
  type LucideIcon,
  Music,
  Type,
} from 'lucide-react';
import type { ReactElement } from 'react';
import { type Presentation, presentationOf } from '@shared/evidence/media-types';

const ICONS: Record<Presentation, LucideIcon> = {
  text: Type,
  markdown: Heading,
  http: ArrowLeftRight,
  json: Braces,
  image: Image,
  audio: Music,
  video: Film,
  file: File,
};

export function KindIcon({ type }: { type: string }): ReactElement {
  const Icon = ICONS[presentationOf(type)];
  return <Icon />;
}
