import { ExhibitError } from '@shared/errors';

export function isWayland(env: NodeJS.ProcessEnv = process.env): boolean {
  return env.XDG_SESSION_TYPE === 'wayland' || Boolean(env.WAYLAND_DISPLAY);
}

/** The system gave no picture: says what to do about it on this one. */
export function captureRefused(
  platform: string = process.platform,
  env: NodeJS.ProcessEnv = process.env,
): ExhibitError {
  const advice =
    platform === 'darwin'
      ? 'Allow Exhibit under System Settings > Privacy & Security > Screen Recording, then start it again.'
      : isWayland(env)
        ? 'On Wayland, allow sharing when asked and check that xdg-desktop-portal is installed. Or take a system screenshot and paste it.'
        : 'The screen may be locked or protected. Take a system screenshot and paste it instead.';
  return new ExhibitError('usage', 'capture-refused', `The system did not allow the capture. ${advice}`);
}
