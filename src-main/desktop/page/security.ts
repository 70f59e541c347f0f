import {
  app,
  type DesktopCapturerSource,
  session,
  type Session,
  type WebContents,
  webContents,
} from 'electron';
import { ORIGIN } from '@shared/ipc/content-url';
import { checksSpelling, NO_DICTIONARIES, spellingLanguages } from '../windows/spelling';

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

/**
 * The browser permissions that renderers are granted. `clipboard-read` is included because Chromium requires
 * it for writing a custom clipboard format, which copying evidence does.
 */
const PERMISSIONS = ['fullscreen', 'clipboard-sanitized-write', 'clipboard-read'];

const allowedSources = new WeakMap<WebContents, DesktopCapturerSource>();

/** Allows a renderer to capture one screen or window. Cameras and microphones stay forbidden. */
export function allowScreenCapture(contents: WebContents, source: DesktopCapturerSource): void {
  allowedSources.set(contents, source);
}

function isPermitted(contents: WebContents | null, permission: string, details: object): boolean {
  const wantsDevice =
    'mediaTypes' in details && Array.isArray(details.mediaTypes) && details.mediaTypes.length > 0;
  const wantsScreen = ['media', 'display-capture'].includes(permission) && !wantsDevice;
  return (
    PERMISSIONS.includes(permission) || (wantsScreen && contents !== null && allowedSources.has(contents))
  );
}

export function hardenSession(): void {
  const { defaultSession } = session;
  checkSpellingOffline(defaultSession);
  defaultSession.setPermissionRequestHandler((contents, permission, answer, details) =>
    answer(isPermitted(contents, permission, details)),
  );
  defaultSession.setPermissionCheckHandler((contents, permission, _origin, details) =>
    isPermitted(contents, permission, details),
  );
  defaultSession.setDisplayMediaRequestHandler(({ frame }, answer) => {
    const contents = frame && webContents.fromFrame(frame);
    answer({ video: contents ? allowedSources.get(contents) : undefined });
  });
  defaultSession.on('will-download', (event) => event.preventDefault());
  const urls = ['http', 'https', 'ws', 'wss', 'ftp', 'file'].map((scheme) => `${scheme}://*/*`);
  defaultSession.webRequest.onBeforeRequest({ urls }, (_details, answer) => answer({ cancel: true }));
}

/**
 * Sets up spell checking without dictionary downloads. Chromium would otherwise download a dictionary, even
 * on Windows, for any language that the system's spell checker lacks.
 */
function checkSpellingOffline(target: Session): void {
  const { platform } = process;
  target.setSpellCheckerDictionaryDownloadURL(NO_DICTIONARIES);
  target.setSpellCheckerLanguages(
    spellingLanguages(platform, app.getPreferredSystemLanguages(), target.availableSpellCheckerLanguages),
  );
  // This call comes last, because setting the languages also turns the spell checker on or off.
  target.setSpellCheckerEnabled(checksSpelling(platform));
}

export function hardenWebContents(contents: WebContents): void {
  contents.on('will-navigate', (event) => event.preventDefault());
  contents.on('will-attach-webview', (event) => event.preventDefault());
  contents.setWindowOpenHandler(() => ({ action: 'deny' }));
  contents.setWebRTCIPHandlingPolicy('disable_non_proxied_udp');
}
