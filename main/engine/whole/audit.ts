// Certifies a mapping pair of large spaces without holding every slot against every other again.
//
// A ledger has a ceiling for each slot, such that two slots never differ by more than the higher of
// their ceilings. All its numbers come from plain code. For a changed mapping pair the suspects are put
// last: the slots that have moved, and those whose ceiling could be the largest. Each suspect is held
// against all slots before it, which gives its new ceiling. A pair with a suspect in it is thus charged
// to the later of the two, and any other pair is as it was. So if no old ceiling that is left exceeds
// the largest new one, that one is the distortion, and two known slots attain it.
//
// What the repair believes only chooses and orders the suspects. If it is wrong, that costs a round.
import type { CertifiedMapping } from '../../../common/problem';
import { topCeiling } from '../../../workers/whole/draft';
import type { Site, Work } from './site';
import { Sweep } from './sweep';

const LIKELY_SHARE = 0.1;

/** A partner and a ceiling for every slot. */
export interface Ledger {
  partners: Int32Array;
  ceilings: Float64Array;
}

/** The slots that must be scanned to show that the distortion is `claim`. Without a ledger, all. */
export function suspectsOf(
  ledger: Ledger | undefined,
  partners: Int32Array,
  claim: number,
): number[] {
  const suspects: number[] = [];
  for (let slot = 0; slot < partners.length; slot++) {
    if (partners[slot] !== ledger?.partners[slot] || ledger.ceilings[slot] >= claim)
      suspects.push(slot);
  }
  return suspects;
}

/** So the charges go to the slots that are to blame. The rest go by their pairs, so that a row serves several. */
function likeliestLast(suspects: number[], { partners, ceilings }: Ledger, n: number): number[] {
  const sorted = suspects.sort((one, other) => ceilings[one] - ceilings[other]);
  const likeliest = sorted.splice(Math.floor((1 - LIKELY_SHARE) * sorted.length));
  const pairOf = (slot: number): number =>
    slot < n
      ? slot * partners.length + partners[slot]
      : partners[slot] * partners.length + slot - n;
  return sorted.sort((one, other) => pairOf(one) - pairOf(other)).concat(likeliest);
}

export class Audit implements Work {
  private readonly ledger: Ledger;
  private worst: Omit<CertifiedMapping, 'f' | 'g'> = {
    distortion: 0,
    worstSlots: [0, 0],
    worstDistances: [0, 0],
  };
  private sweep: Sweep;

  constructor(
    private readonly site: Site,
    /** The mapping pair, with ceilings that are taken as hints. */
    private readonly believed: Ledger,
    earlier: Ledger | undefined,
    private readonly onDone: (mapping: CertifiedMapping, ledger: Ledger) => void,
  ) {
    const { partners } = believed;
    this.ledger = {
      partners,
      ceilings: earlier?.ceilings.slice() ?? new Float64Array(partners.length),
    };
    const suspects = suspectsOf(earlier, partners, topCeiling(believed));
    this.sweep = this.scan(suspects.length > 0 ? suspects : [0]);
  }

  hasWork(): boolean {
    return this.sweep.hasWork();
  }

  step(lane: number, milliseconds: number): Promise<void> {
    return this.sweep.step(lane, milliseconds);
  }

  private scan(suspects: number[]): Sweep {
    const { site, believed } = this;
    const { n } = site.run.problem;
    const { partners, ceilings } = this.ledger;
    const isSuspect = new Uint8Array(partners.length);
    for (const slot of suspects) isSuspect[slot] = 1;
    const order = new Int32Array(partners.length);
    let cleared = 0;
    for (let slot = 0; slot < partners.length; slot++)
      if (!isSuspect[slot]) order[cleared++] = slot;
    order.set(likeliestLast(suspects, believed, n), cleared);
    const inX = order.map((slot) => (slot < n ? slot : partners[slot]));
    const inY = order.map((slot) => (slot < n ? partners[slot] : slot - n));

    const scanPart = async (lane: number, from: number, to: number): Promise<boolean> => {
      const findings = await site.run.pool.run('whole.audit', {
        ...site.post(lane, 'preparing'),
        ends: [inX.slice(0, to), inY.slice(0, to)],
        from,
      });
      if (!findings) return false;
      findings.worsts.forEach((worst, at) => (ceilings[order[from + at]] = worst));
      const { distortion, places, worstDistances } = findings;
      const [one, other] = places.map((place) => order[place]).sort((a, b) => a - b);
      if (distortion > this.worst.distortion)
        this.worst = { distortion, worstSlots: [one, other], worstDistances };
      return true;
    };
    return new Sweep(cleared, order.length, scanPart, () => this.conclude());
  }

  private conclude(): void {
    const { ledger, worst } = this;
    const { partners, ceilings } = ledger;
    if (topCeiling(ledger) > worst.distortion) {
      this.sweep = this.scan(
        [...ceilings.keys()].filter((slot) => ceilings[slot] > worst.distortion),
      );
      return;
    }
    const { n } = this.site.run.problem;
    this.onDone({ f: partners.slice(0, n), g: partners.slice(n), ...worst }, ledger);
  }
}
