import type { Frame, Order } from './frame';

let worker: Worker | undefined;
let easels = 0;

function send(order: Order): Promise<ImageBitmap | undefined> {
  worker ??= new Worker(new URL('./painting.worker.ts', import.meta.url), { type: 'module' });
  const { port1, port2 } = new MessageChannel();
  worker.postMessage(order, [port2]);
  return new Promise((resolve) => {
    port1.onmessage = ({ data }: MessageEvent<ImageBitmap | undefined>) => {
      port1.close();
      resolve(data);
    };
  });
}

/** Holds the latest image of one view. Frames that come faster than they are painted are skipped. */
export class Easel {
  painted: { frame: Frame; image: ImageBitmap } | undefined = $state.raw();
  private readonly id = ++easels;
  private wanted?: Frame;
  private sent?: Frame;
  private isPainting = false;

  async paint(frame: Frame): Promise<void> {
    this.wanted = frame;
    if (this.isPainting) return;
    this.isPainting = true;
    // A large model is copied to the worker once, and not at each turn of the camera.
    const changes: Partial<Frame> = { ...frame };
    for (const part of ['model', 'colours'] as const)
      if (frame[part] === this.sent?.[part]) delete changes[part];
    this.sent = frame;
    const image = await send({ easel: this.id, changes });
    this.isPainting = false;
    if (image) {
      this.painted?.image.close();
      this.painted = { frame, image };
    }
    if (this.wanted && this.wanted !== frame) await this.paint(this.wanted);
  }

  close(): void {
    this.wanted = undefined;
    void send({ easel: this.id });
  }
}
