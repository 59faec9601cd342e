import type { CertifiedMapping } from '../../../common/problem';
import { draftOf, topCeiling, type Draft } from '../../../workers/whole/draft';
import { SPREAD_JURORS } from '../../../workers/whole/growth';
import { Audit, suspectsOf, type Ledger } from './audit';
import type { Site } from './site';

/** A gain is noted if it makes up this share of the way to the best mapping pair, or of the gap. */
const NOTABLE_GAIN = 0.1;
const LEAST_NOTABLE_GAIN = 0.003;

/** A mapping pair of the whole spaces, under repair. */
export class Finalist {
  draft: Draft;
  /** No less than the draft's distortion, by the kernels' word. */
  distortion: number;
  isBusy = false;
  /** Milliseconds of repair since the last notable gain, and since the last audit. */
  idle = 0;
  unaudited = 0;
  private atLastGain: number;

  constructor(
    private readonly site: Site,
    private ledger: Ledger,
  ) {
    const { partners, ceilings } = ledger;
    this.draft = draftOf({ slots: Int32Array.from(partners.keys()), partners }, ceilings.slice());
    this.distortion = this.atLastGain = topCeiling(ledger);
  }

  /** One that goes its own way from here. */
  copy(): Finalist {
    const copy = new Finalist(this.site, this.ledger);
    copy.draft = { ...this.draft, walk: undefined, setbacks: 0 };
    copy.distortion = copy.atLastGain = this.distortion;
    copy.idle = this.idle;
    return copy;
  }

  /** How many slots an audit would scan now. */
  get suspects(): number {
    return suspectsOf(this.ledger, this.draft.partners, this.distortion).length;
  }

  async repair(lane: number, milliseconds: number): Promise<void> {
    const { site } = this;
    const { run } = site;
    this.isBusy = true;
    try {
      this.draft = await run.pool.run('whole.repair', {
        ...site.post(lane, 'polish'),
        draft: this.draft,
        spread: site.slots.slice(0, SPREAD_JURORS),
        milliseconds,
      });
    } finally {
      this.isBusy = false;
    }
    this.distortion = topCeiling(this.draft);
    this.idle += milliseconds;
    this.unaudited += milliseconds;
    const notable = Math.max(
      NOTABLE_GAIN * (this.atLastGain - run.best.distortion),
      LEAST_NOTABLE_GAIN * (this.atLastGain - run.lower),
    );
    if (this.atLastGain - this.distortion > notable)
      [this.idle, this.atLastGain] = [0, this.distortion];
  }

  /** Certifies the draft as it stands. The repair can go on meanwhile. */
  audit(onDone: (mapping: CertifiedMapping) => void): Audit {
    this.unaudited = 0;
    return new Audit(this.site, this.draft, this.ledger, (mapping, ledger) => {
      this.ledger = ledger;
      onDone(mapping);
    });
  }
}
