import { once } from 'node:events';
import { rmSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { createServer, type Socket } from 'node:net';
import { COMMAND_LINE_ACTIONS, type CommandLineAction } from '@shared/actions/command-line-actions';
import { atExit } from '../archive/disk/exit-cleanup';
import { exhibitHome } from '../archive/disk/home';
import { ensureFolder } from '../archive/disk/real-path';
import { assertPrivateFolder, type CaptureReply, socketAddress } from './capture-socket';

type Perform = (action: CommandLineAction) => CaptureReply;

const MAX_REQUEST_LENGTH = 64;
const IDLE_TIMEOUT_MS = 5000;

/**
 * Calls `perform` for each action that the command `exhibit capture` sends. Resolves with a function that
 * stops listening. An existing socket is replaced, so the caller must be the only running app that uses this
 * configuration folder (`exhibitHome`).
 */
export async function listenForCaptureActions(perform: Perform): Promise<() => void> {
  await ensureFolder(exhibitHome(), 0o700);
  const { path, folder } = await socketAddress();
  if (folder !== null) {
    await ensureFolder(folder, 0o700);
    await assertPrivateFolder(folder);
    // A crash leaves the socket's file behind, which would make `listen` fail.
    await rm(path, { force: true });
  }
  const server = createServer((socket) => answer(socket, perform));
  await once(server.listen(path), 'listening');
  const stop = (): void => {
    unregister();
    server.close();
    if (folder !== null) rmSync(folder, { recursive: true, force: true });
  };
  const unregister = atExit(stop);
  return stop;
}

function answer(socket: Socket, perform: Perform): void {
  let request = '';
  const receive = (text: string): void => {
    request += text;
    if (!request.includes('\n') && request.length <= MAX_REQUEST_LENGTH) return;
    socket.off('data', receive);
    const action = COMMAND_LINE_ACTIONS.find((name) => request === `${name}\n`);
    const reply: CaptureReply = action ? perform(action) : 'unknown-action';
    socket.end(reply, () => socket.destroy());
  };
  socket.setEncoding('utf8').on('data', receive);
  socket.setTimeout(IDLE_TIMEOUT_MS, () => socket.destroy());
  // A client that disconnects early is not an error in the app.
  socket.on('error', () => undefined);
}
