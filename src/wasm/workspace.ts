// A workspace is one instance of the kernels with memory of a size fixed up front. Its arrays therefore never move,
// and a solve that starts inside another, from a progress callback, gets an instance of its own.
import { Stopped } from "../run/errors.ts";
import type { Run } from "../run/run.ts";
import { BINARY } from "./binary.ts";
import type { Kernels } from "./signatures.ts";

const PAGE = 65_536;
/** The kernels' constants lie below this address. */
const RESERVED = 16_384;
/** Room to align each array to a cache line, and for a kernel to read a little past the last one. */
const PADDING = 16_384;
/** WebAssembly addresses have 32 bits. */
export const MOST_WORKSPACE_BYTES = 2 ** 32 - 2 * PAGE;
/** An idle instance larger than this is left to the garbage collector. */
const KEPT_BYTES = 16 * 2 ** 20;

interface ArrayType<T> {
  new (buffer: ArrayBuffer, byteOffset: number, length: number): T;
  readonly BYTES_PER_ELEMENT: number;
}

let compiled: WebAssembly.Module | undefined;
let idle: { deref(): Workspace | undefined }[] = [];

function compile(): WebAssembly.Module {
  const text = atob(BINARY);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return new WebAssembly.Module(bytes);
}

export class Workspace {
  readonly kernels: Kernels;
  /** Set by the collision search before it probes. */
  onCollision: ((stored: number, probing: number) => number) | undefined;
  private readonly memory = new WebAssembly.Memory({ initial: 1 });
  private buffer: ArrayBuffer = this.memory.buffer;
  private readonly handle = { deref: (): Workspace => this };
  private run: Run | undefined;
  private claimed = 0;
  private top = RESERVED;

  private constructor() {
    compiled ??= compile();
    const host = {
      spend: (steps: number): void => this.run?.spend(steps),
      collided: (stored: number, probing: number): number => this.onCollision?.(stored, probing) ?? -1,
    };
    this.kernels = new WebAssembly.Instance(compiled, { env: { memory: this.memory }, host })
      .exports as unknown as Kernels;
  }

  /** Takes a workspace for arrays of `bytes` in all, or stops at the memory limit. Call `close` when done. */
  static open(bytes: number, run: Run): Workspace {
    run.need(bytes <= MOST_WORKSPACE_BYTES ? bytes : Infinity);
    const size = RESERVED + bytes + PADDING;
    const space = Workspace.takeIdle(size) ?? new Workspace();
    if (space.buffer.byteLength < size) space.grow(size);
    run.claim(bytes);
    space.run = run;
    space.claimed = bytes;
    space.top = RESERVED;
    return space;
  }

  /** The smallest idle workspace that is large enough, or else the largest. */
  private static takeIdle(size: number): Workspace | undefined {
    let best: Workspace | undefined;
    for (const entry of idle) {
      const space = entry.deref();
      if (!space) continue;
      const [has, bestHas] = [space.buffer.byteLength, best?.buffer.byteLength ?? 0];
      if (bestHas < size ? has > bestHas : has >= size && has < bestHas) best = space;
    }
    idle = idle.filter((entry) => entry.deref() && entry.deref() !== best);
    return best;
  }

  private grow(size: number): void {
    try {
      this.memory.grow(Math.ceil((size - this.buffer.byteLength) / PAGE));
    } catch {
      throw new Stopped("memory");
    }
    this.buffer = this.memory.buffer;
  }

  /** An array with arbitrary contents. Its `byteOffset` is its address. */
  array<T>(type: ArrayType<T>, length: number): T {
    const array = new type(this.buffer, this.top, length);
    this.top += Math.ceil((length * type.BYTES_PER_ELEMENT) / 64) * 64;
    return array;
  }

  close(): void {
    this.run?.release(this.claimed);
    this.run = undefined;
    this.onCollision = undefined;
    idle.push(this.buffer.byteLength > KEPT_BYTES ? new WeakRef(this) : this.handle);
  }
}

export function withWorkspace<T>(bytes: number, run: Run, work: (space: Workspace) => T): T {
  const space = Workspace.open(bytes, run);
  try {
    return work(space);
  } finally {
    space.close();
  }
}

/** Fills an array a slice at a time, since the first touch of a large one takes long enough to miss a time limit. */
export function fill(array: Uint8Array | Uint16Array | Uint32Array | Float64Array, value: number, run: Run): void {
  for (let start = 0; start < array.length; start += 2 ** 20) {
    array.fill(value, start, start + 2 ** 20);
    run.spend(Math.min(2 ** 20, array.length - start) * array.BYTES_PER_ELEMENT * 0.1);
  }
}
