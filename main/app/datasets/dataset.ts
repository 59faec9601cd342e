import path from 'node:path';
import { InputError, messageOf } from '../../../common/errors';
import type { Inspection } from '../../../common/inspection';
import type { Card } from '../../../common/ipc/datasets';
import type { LoadProgress, LoadRequest } from '../../../common/reading';
import type { Settings } from '../../../common/settings';
import type { Space } from '../../../common/space';
import type { Engine } from '../../engine/engine';
import type { LoadOptions } from '../../engine/load-space';

const PROGRESS_INTERVAL_MS = 250;

type Shaping = Pick<Settings, 'maxPoints' | 'normalize'>;

export type Origin = Pick<LoadRequest, 'source' | 'reading'>;

/** One source under one reading. It begins to read at once. */
export class Dataset {
  readonly card: Card;
  /** Resolves once the card is filled in. It never rejects: a failure shows there as a refusal. */
  readonly inspected: Promise<void>;
  private readonly discarded = new AbortController();
  private built?: { key: string; space: Promise<Space> };

  constructor(
    private readonly engine: Engine,
    readonly origin: Origin,
    /** Under its last reading, to show meanwhile. */
    inspection: Inspection | undefined,
    private readonly onProgress: (progress: LoadProgress | null) => void,
  ) {
    const { source, reading = {} } = origin;
    const name = 'path' in source ? path.basename(source.path) : source.name;
    this.card = { name, reading, inspection, isReading: true };
    this.inspected = this.inspect();
  }

  /** Built when it is first needed, and kept until the settings that shape it change. */
  async space(shaping: Shaping): Promise<Space> {
    await this.inspected;
    const points = this.card.inspection?.facts?.points ?? Infinity;
    const key = `${Math.min(points, shaping.maxPoints)} ${shaping.normalize}`;
    if (this.built?.key !== key) {
      this.built = { key, space: this.build(shaping) };
      this.built.space.catch(() => (this.built = undefined));
    }
    return this.built.space;
  }

  /** It has left its card. */
  discard(): void {
    this.discarded.abort();
  }

  private async inspect(): Promise<void> {
    const request = { ...this.origin, picture: true };
    const { signal } = this.discarded;
    this.card.inspection = await this.watch((onProgress) =>
      this.engine.inspect(request, { signal, onProgress }),
    ).catch((error: unknown): Inspection => ({
      refusal: { cause: `It could not be read: ${messageOf(error)}` },
      guesses: [],
      preview: { rows: [], header: false },
    }));
    this.card.isReading = false;
  }

  private async build({ maxPoints, normalize }: Shaping): Promise<Space> {
    const { card } = this;
    const { signal } = this.discarded;
    const request = { ...this.origin, maxPoints, normalize, picture: true };
    const space = await this.watch((onProgress) =>
      this.engine.load(request, { signal, onProgress }),
    ).catch((error: unknown) => {
      throw signal.aborted ? this.refusal('It was taken off its card while it was read.') : error;
    });
    // A run must never use other data than the card shows.
    if (space.summary.sha256 === card.inspection?.facts?.sha256) return space;
    throw this.refusal('It has changed since it was opened. Open it again.');
  }

  private refusal(cause: string): InputError {
    return new InputError({ file: this.card.name, cause });
  }

  private async watch<T>(work: (onProgress: LoadOptions['onProgress']) => Promise<T>): Promise<T> {
    let lastSent = performance.now();
    try {
      return await work((progress) => {
        if (performance.now() - lastSent < PROGRESS_INTERVAL_MS) return;
        lastSent = performance.now();
        this.onProgress(progress);
      });
    } finally {
      this.onProgress(null);
    }
  }
}
