import { session, type WebContents, type WebPreferences } from 'electron';
import { ORIGIN } from '@shared/ipc/content-url';
import { PRELOAD } from './paths';

export const WEB_PREFERENCES: WebPreferences = {
  preload: PRELOAD,
  sandbox: true,
  contextIsolation: true,
  nodeIntegration: false,
  // The spell checker downloads its dictionaries.
  spellcheck: false,
};

export const CONTENT_SECURITY_POLICY = [
  "default-src 'none'",
  `script-src ${ORIGIN}/assets/`,
  `style-src ${ORIGIN}/assets/`,
  "img-src 'self' blob: data:",
  "media-src 'self'",
  "connect-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join('; ');

const PERMISSIONS = ['fullscreen', 'clipboard-sanitized-write'];

export function hardenSession(): void {
  const { defaultSession } = session;
  defaultSession.setSpellCheckerEnabled(false);
  defaultSession.setSpellCheckerLanguages([]);
  defaultSession.setPermissionRequestHandler((_contents, permission, answer) =>
    answer(PERMISSIONS.includes(permission)),
  );
  defaultSession.setPermissionCheckHandler((_contents, permission) => PERMISSIONS.includes(permission));
  defaultSession.on('will-download', (event) => event.preventDefault());
  const urls = ['http', 'https', 'ws', 'wss', 'ftp', 'file'].map((scheme) => `${scheme}://*/*`);
  defaultSession.webRequest.onBeforeRequest({ urls }, (_details, answer) => answer({ cancel: true }));
}

export function hardenWebContents(contents: WebContents): void {
  contents.on('will-navigate', (event) => event.preventDefault());
  contents.on('will-attach-webview', (event) => event.preventDefault());
  contents.setWindowOpenHandler(() => ({ action: 'deny' }));
  contents.setWebRTCIPHandlingPolicy('disable_non_proxied_udp');
}
