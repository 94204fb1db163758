import { once } from 'node:events';
import { createServer } from 'node:net';
import { setImmediate } from 'node:timers/promises';
import type { RunningBoard } from '../../actors/board.js';
import { BufferFiles } from './buffer-files.js';
import { Caller, CallerGone } from './caller.js';
import { deviceFilesOf, writeDeviceTree } from './device-tree.js';
import { OpenFiles } from './open-files.js';
import { serveRequest } from './requests.js';
import type { Services } from './services.js';
import { Waiting } from './waiting.js';

export interface BoardServer {
  /** Closes every file that is still open. Throws what first went wrong in the server itself, if anything did. */
  stop(): Promise<void>;
}

function servicesOf(
  board: RunningBoard,
  folder: string,
  report: Services['report'],
  drivers: Services['drivers'],
): Services {
  const bufferFiles = new BufferFiles(folder);
  const waiting = new Waiting(board);
  const openFiles = new OpenFiles(board, ({ device, name }) => {
    if (device.kind === 'video') bufferFiles.free(name, (index) => !board.view.queue(name).buffers[index]);
    waiting.wakeAll();
  });
  return {
    board,
    drivers,
    tree: `${folder}/tree`,
    devices: deviceFilesOf(board.view),
    openFiles,
    bufferFiles,
    waiting,
    report,
  };
}

/** Shows a board to the preload library, through a folder that only this user can enter. */
export async function serveBoard(
  board: RunningBoard,
  folder: string,
  report: Services['report'],
  drivers: Services['drivers'] = [],
): Promise<BoardServer> {
  const services = servicesOf(board, folder, report, drivers);
  const conversations = new Map<Caller, Promise<void>>();
  const failures: unknown[] = [];

  async function converse(caller: Caller): Promise<void> {
    for (;;)
      try {
        const packet = await caller.receive();
        // A file that closed before this request was sent may be reported just after it, in the same turn.
        await setImmediate();
        await serveRequest(services, caller, packet);
        services.waiting.wakeAll();
      } catch (error) {
        if (error instanceof CallerGone) return;
        failures.push(error);
        caller.finish('EIO');
      }
  }

  writeDeviceTree(services.tree, board.view, services.devices);
  const server = createServer({ allowHalfOpen: true }, (socket) => {
    const caller = new Caller(socket, (error) => failures.push(error));
    conversations.set(
      caller,
      converse(caller).finally(() => conversations.delete(caller)),
    );
  });
  await once(server.listen(`${folder}/socket`), 'listening');
  server.on('error', (error) => failures.push(error));

  return {
    async stop() {
      server.close();
      const ending = [...conversations.values()];
      for (const caller of conversations.keys()) caller.hangUp();
      await Promise.all(ending);
      if (failures.length > 0) throw failures[0];
    },
  };
}
