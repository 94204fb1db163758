import type { Socket } from 'node:net';
import { ERRNOS, type Errno } from '../../uapi/errno.js';
import {
  CHUNK_BYTES,
  HEADER_BYTES,
  KIND,
  MAX_PAYLOAD_BYTES,
  packed,
  packetBytes,
  unpacked,
  type Packet,
} from './protocol.js';

/** Unwinds a request whose program has gone, or has broken the protocol. */
export class CallerGone extends Error {}

/** One connection: a thread of a program, which makes a request and lends its memory until the answer. */
export class Caller {
  #unread: Buffer = Buffer.alloc(0);
  #unsent: Buffer[] = [];
  #gone = false;
  #onChange: (() => void) | undefined;
  #onGone: (() => void) | undefined;

  constructor(
    private readonly socket: Socket,
    private readonly onFailure: (error: unknown) => void,
  ) {
    socket.on('data', (bytes) => {
      // What a program writes to an open device behind the library's back means nothing.
      if (this.#onGone) return;
      this.#unread = this.#unread.length > 0 ? Buffer.concat([this.#unread, bytes]) : bytes;
      if (Math.max(this.#unread.length, packetBytes(this.#unread)) > HEADER_BYTES + MAX_PAYLOAD_BYTES)
        this.hangUp();
      else this.#onChange?.();
    });
    socket.on('end', () => this.hangUp()).on('error', () => this.hangUp());
  }

  hangUp(): void {
    if (this.#gone) return;
    this.#gone = true;
    this.socket.destroy();
    this.#onChange?.();
    try {
      this.#onGone?.();
    } catch (error) {
      this.onFailure(error);
    }
  }

  /** Whether `receive` would end at once. */
  get hasNews(): boolean {
    return this.#gone || this.#unread.length >= packetBytes(this.#unread);
  }

  /** Ends when something arrives, or on `wake`. */
  change(): Promise<void> {
    return new Promise((resolve) => (this.#onChange = resolve));
  }

  wake(): void {
    this.#onChange?.();
  }

  async receive(): Promise<Packet> {
    while (!this.hasNews) await this.change();
    if (this.#gone) throw new CallerGone();
    const packet = unpacked(this.#unread);
    this.#unread = this.#unread.subarray(packetBytes(this.#unread));
    return packet;
  }

  /** From now on the connection stands for something, such as an open file, and takes no more requests. */
  keepUntilGone(release: () => void): void {
    if (this.#gone) return release();
    this.#onGone = release;
    this.#unread = Buffer.alloc(0);
    this.socket.end();
  }

  send(kind: number, args?: readonly (bigint | number)[], payload?: Buffer): void {
    const bytes = Buffer.concat([...this.#unsent.splice(0), packed(kind, args, payload)]);
    if (!this.#gone) this.socket.write(bytes);
  }

  finish(errno?: Errno, payload?: Buffer): void {
    this.send(KIND.DONE, [errno ? ERRNOS[errno][0] : 0], payload);
  }

  /** Goes out with the next packet. A bad address turns the call's result into EFAULT. */
  write(address: bigint, bytes: Buffer): void {
    this.#unsent.push(packed(KIND.WRITE, [address], bytes));
  }

  /** Gives nothing where the memory cannot be read. */
  async read(address: bigint, size: number): Promise<Buffer | undefined> {
    const chunks: Buffer[] = [];
    for (let done = 0; done < size; done += CHUNK_BYTES) {
      const part = Math.min(size - done, CHUNK_BYTES);
      const { payload } = await this.#ask(KIND.READ, [address + BigInt(done), part]);
      if (payload.length !== part) return undefined;
      chunks.push(payload);
    }
    return Buffer.concat(chunks);
  }

  /** Opens a file in the program, and gives its descriptor there. */
  async openFile(path: string, flags: number): Promise<number | undefined> {
    const [errno, fd] = (await this.#ask(KIND.OPEN_FILE, [flags], Buffer.from(path))).args;
    return errno ? undefined : Number(BigInt.asIntN(32, fd));
  }

  async inodeOf(fd: number): Promise<bigint> {
    return (await this.#ask(KIND.STAT_FILE, [fd])).args[1];
  }

  async #ask(kind: number, args: readonly (bigint | number)[], payload?: Buffer): Promise<Packet> {
    this.send(kind, args, payload);
    for (;;) {
      const packet = await this.receive();
      if (packet.kind === KIND.ANSWER) return packet;
      // A cancellation can cross with the end of the sleep that it was meant for.
      if (packet.kind !== KIND.CANCEL) this.hangUp();
    }
  }
}
