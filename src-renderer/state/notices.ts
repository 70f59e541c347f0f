import { create } from 'zustand';
import { codeOf, isCancellation, messageOf } from '@shared/errors';
import type { Notice } from '@shared/ipc/window-state';
import { t } from '@shared/language/translate';
import { runCommand } from '../commands/registry';

export interface Toast extends Notice {
  action?: { label: string; run: () => void };
}

const MAX_TOASTS = 3;
/** Errors stay until they are dismissed. */
const LIFETIMES_MS = { info: 6000, warning: 15_000, error: null };

export const useToasts = create<{ toasts: Toast[] }>(() => ({ toasts: [] }));

export function notify(toast: Toast): void {
  // An older offer to undo would by now undo something else.
  const isOutdated = (other: Toast): boolean =>
    other.message === toast.message || (other.tone === 'info' && toast.tone === 'info');
  useToasts.setState(({ toasts }) => ({
    toasts: [...toasts.filter((other) => !isOutdated(other)), toast].slice(-MAX_TOASTS),
  }));
  const lifetime = LIFETIMES_MS[toast.tone];
  if (lifetime !== null) setTimeout(() => dismiss(toast), lifetime);
}

export function dismiss(toast: Toast): void {
  useToasts.setState(({ toasts }) => ({ toasts: toasts.filter((other) => other !== toast) }));
}

export function reportError(error: unknown): void {
  if (isCancellation(error)) return;
  const message = messageOf(error);
  if (codeOf(error) !== 'needs-conversion') notify({ tone: 'error', message });
  else
    notify({ tone: 'warning', message, action: { label: t('Convert…'), run: () => runCommand('convert') } });
}
