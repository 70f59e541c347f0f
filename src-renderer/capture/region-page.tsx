import { type ReactElement, useState } from 'react';
import { areaBetween, type Point } from '@shared/evidence/geometry';
import { t } from '@shared/language/translate';
import { AreaSelector } from '../ui/area-selector';
import { AreaWindow } from '../ui/area-window';
import { type PageProps, sendToMain } from './send-to-main';

/**
 * The smallest width or height of a region selected for a screenshot, as a fraction of the screen. A smaller
 * drag counts as a click.
 */
const MIN_REGION_SIDE = 0.002;

export function RegionPage({ imageUrl, isForWindow }: PageProps<'region'>): ReactElement {
  const [drag, setDrag] = useState<{ from: Point; to: Point } | null>(null);
  const handleLoad = (): void => {
    document.querySelector<HTMLElement>('[data-autofocus]')?.focus();
    void sendToMain({ type: 'ready' });
  };
  const finish = (from: Point, to: Point): void => {
    const area = areaBetween(from, to);
    if (Math.min(area.width, area.height) >= MIN_REGION_SIDE) void sendToMain({ type: 'region', area });
  };
  return (
    <main className="region">
      <img src={imageUrl} alt={t('The screen')} draggable={false} onLoad={handleLoad} />
      <AreaWindow area={drag ? areaBetween(drag.from, drag.to) : { x: 0, y: 0, width: 0, height: 0 }} />
      <h1 className="area-help">
        {isForWindow
          ? t('Drag across the window, because Wayland does not say where it is. Esc cancels.')
          : t('Drag across a region, or use the arrow keys and Enter. Esc cancels.')}
      </h1>
      <AreaSelector label={t('Region')} onDrag={setDrag} onDone={finish} />
    </main>
  );
}
