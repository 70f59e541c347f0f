import { CircleAlert, Info, type LucideIcon, TriangleAlert } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';

const ICONS = { neutral: Info, caution: TriangleAlert, bad: CircleAlert };

interface BannerProps {
  tone: keyof typeof ICONS;
  icon?: LucideIcon;
  actions?: ReactNode;
  children: ReactNode;
}

export function Banner({ tone, icon: Icon = ICONS[tone], actions, children }: BannerProps): ReactElement {
  return (
    <div className={`banner ${tone}`} role={tone === 'bad' ? 'alert' : 'note'}>
      <Icon className={tone} />
      <div className="banner-text">{children}</div>
      {actions}
    </div>
  );
}
