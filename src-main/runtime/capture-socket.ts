// The local socket through which `exhibit capture` reaches the running app. The client sends one line with the
// name of an action. The app sends a `CaptureReply` and closes the connection.
import { createHash } from 'node:crypto';
import { lstat } from 'node:fs/promises';
import { posix } from 'node:path';
import { ExhibitError } from '@shared/errors';
import { msg } from '@shared/language/message';
import { exhibitHome } from '../archive/disk/home';
import { realPath } from '../archive/disk/real-path';

/** `no-run` means that the action would record a test result, but no test run is in progress. */
export type CaptureReply = 'accepted' | 'no-run' | 'unknown-action';

export interface SocketAddress {
  path: string;
  /** The private folder that holds the socket. Null for a named pipe on Windows. */
  folder: string | null;
}

/** The longest socket path that macOS allows. Linux allows 107 bytes. */
const MAX_SOCKET_PATH_BYTES = 103;

/** Returns the socket address of the app that uses `home` as its configuration folder. */
export function socketAddressFor(home: string, platform: string): SocketAddress {
  const name = `exhibit-${createHash('sha256').update(home).digest('hex').slice(0, 32)}`;
  // By default, Windows lets only a pipe's creator and administrators write to it.
  if (platform === 'win32') return { path: `\\\\.\\pipe\\${name}`, folder: null };
  const addressIn = (folder: string): SocketAddress => ({ path: posix.join(folder, 'capture'), folder });
  const inHome = addressIn(posix.join(home, 'sockets'));
  // If the path in `home` is too long for a socket, use `/tmp`. TMPDIR is ignored, because it may be long
  // too, and may differ between the app and the command line.
  return Buffer.byteLength(inHome.path) <= MAX_SOCKET_PATH_BYTES ? inHome : addressIn(`/tmp/${name}`);
}

/**
 * Returns the socket address for Exhibit's configuration folder, which must exist. Symbolic links are
 * resolved, so that every path to that folder gives the same address.
 */
export async function socketAddress(): Promise<SocketAddress> {
  return socketAddressFor(await realPath(exhibitHome()), process.platform);
}

/** Throws unless `folder` is a real folder that belongs to the current user and that nobody else can use. */
export async function assertPrivateFolder(folder: string): Promise<void> {
  const stats = await lstat(folder);
  if (stats.isDirectory() && stats.uid === process.getuid?.() && (stats.mode & 0o077) === 0) return;
  throw new ExhibitError(
    'file',
    'socket-not-private',
    msg('{path} is not a private folder of yours. Remove it, then start Exhibit again.', { path: folder }),
  );
}
