/**
 * Converts a git remote to a web address without credentials. Returns null for a remote such as a local
 * folder.
 */
export function homepageOf(origin: string): string | null {
  const [, host, path] =
    /^(?:(?:https?|ssh|git):\/\/)?(?:[^@/]+@)?([\w-]+(?:\.[\w-]+)+)(?::\d+)?[:/](.+?)(?:\.git)?\/?$/.exec(
      origin.trim(),
    ) ?? [];
  return host && path ? `https://${host}/${path}` : null;
}

/**
 * Returns extra arguments for electron-builder. A Debian package must name a homepage, so one is derived from
 * the git remote `origin`. If that fails, no Debian package is built by default, and `note` tells the user
 * why.
 */
export function linuxArguments(origin: string, given: readonly string[]): { args: string[]; note?: string } {
  const flag = '--config.extraMetadata.homepage';
  if (given.some((arg) => arg.includes('extraMetadata.homepage'))) return { args: [] };
  const homepage = homepageOf(origin);
  if (homepage !== null) return { args: [`${flag}=${homepage}`] };
  if (given.some((arg) => /^(-l|--linux)\b/.test(arg))) return { args: [] };
  return {
    args: ['--linux', 'AppImage', 'tar.gz'],
    note: `The deb is left out, since it must name a homepage. For one, run: npm run dist -- ${flag}=ADDRESS`,
  };
}
