import type { ReactElement } from 'react';
import type { Area } from '@shared/evidence/geometry';
import './area-selector.css';

export function AreaWindow({ area: { x, y, width, height } }: { area: Area }): ReactElement {
  const percent = (fraction: number): string => `${100 * fraction}%`;
  return (
    <div
      className="area-window"
      style={{ left: percent(x), top: percent(y), width: percent(width), height: percent(height) }}
    />
  );
}
