// Decides a level by giving each cluster a place (see domains.ts). Deals must go from the top down, and
// so try every way to share out the stray leaves of a chain before they meet what is wrong lower down.
// This search starts wherever it has failed most, and leaves the stray leaves to a matching.
//
// A step confines a cluster to one region of the other side. A region is made of whole places, so the
// cluster's partners lie all inside or all outside, and the two cases leave nothing out. When the first
// fails, the step is turned into the second. A restart keeps only the steps before the first open
// one, which hold in any case. Restarts grow longer, so the search ends.
import { both } from '../dendrogram';
import type { Question, Verdict } from '../question';
import type { Cluster } from './clusters';
import { Domains } from './domains';
import { matchingsOf, type Matching } from './matching';

const FIRST_PATIENCE = 30;
const PATIENCE_GROWTH = 1.2;
/** Each dead end counts this much more than the one before. */
const RECENCY = 1.01;
const LARGEST_BLAME = 1e50;
/** The matchings look after single leaves, so these come last. */
const LEAF_PRIORITY = 1e-100;
/** A cluster with more leaves has its domain halved, which refutes sooner. */
const MOST_PLACED_AT_ONCE = 3;

interface Step {
  /** The numbers of two clusters. */
  cluster: number;
  region: number;
  isInside: boolean;
}

export interface PlacePosition {
  steps: Step[];
  /** For each cluster, its part in dead ends, and what the next one will add. */
  weights: Float64Array;
  blame: number;
  /** The dead ends since the last restart, and how many bring the next. */
  failures: number;
  patience: number;
}

class PlaceSearch {
  private readonly domains: Domains;
  private matchings: Matching[] = [];
  /** The lowest matching of each side. Its pairs suggest where a cluster should go. */
  private guides: Matching[] = [];
  /** For each step that can still be turned, its number and the state before it. */
  private readonly open: { step: number; mark: number }[] = [];
  private readonly position: PlacePosition;
  private lastFailed: Cluster | undefined;

  constructor(
    private readonly question: Question,
    private readonly saved: PlacePosition | undefined,
  ) {
    this.domains = new Domains(question);
    const weights =
      saved?.weights.slice() ?? new Float64Array(this.domains.clusters.length).fill(1);
    const fresh = { blame: 1, failures: 0, patience: FIRST_PATIENCE };
    this.position = { ...fresh, ...saved, steps: [], weights };
  }

  run(): Verdict<PlacePosition> {
    const { domains, question, position } = this;
    if (!this.holds()) return { answer: 'refuted' };
    const matchings = both((side) => matchingsOf(domains, question, side));
    this.matchings = matchings.flat();
    this.guides = matchings.flatMap((ofSide) => ofSide.slice(0, 1));
    let holds = true;
    for (const step of this.saved?.steps ?? []) {
      if (question.isStopped()) return { answer: 'undecided', position: this.saved };
      if (!(holds = this.take(step))) break;
    }
    holds &&= this.holds();
    do {
      if (!holds) {
        const step = this.backUp();
        if (!step) return { answer: 'refuted' };
        holds = this.take({ ...step, isInside: false });
      } else if (position.failures >= position.patience) {
        this.restart();
        holds = true;
      } else {
        const cluster = this.nextCluster();
        if (!cluster) return this.found();
        const region = this.regionFor(cluster).id;
        holds = this.take({ cluster: cluster.id, region, isInside: true });
      }
      holds &&= this.holds();
    } while (question.hasTime());
    return { answer: 'undecided', position };
  }

  /** False if it empties a domain. */
  private take(step: Step): boolean {
    const { domains, open } = this;
    if (open.length === 0) domains.commit();
    if (step.isInside) open.push({ step: this.position.steps.length, mark: domains.mark });
    this.position.steps.push(step);
    domains.confine(domains.clusters[step.cluster], domains.clusters[step.region], step.isInside);
    return this.propagates();
  }

  private propagates(): boolean {
    const emptied = this.domains.propagate();
    if (!emptied) return true;
    this.question.onRule?.('emptied');
    this.blame([emptied]);
    return false;
  }

  private holds(): boolean {
    if (!this.propagates()) return false;
    for (const matching of this.matchings) {
      const crowd = matching.mend();
      if (!crowd) continue;
      this.question.onRule?.('unmatched');
      this.blame(crowd);
      return false;
    }
    return true;
  }

  private blame(clusters: Cluster[]): void {
    const { weights, blame } = this.position;
    for (const { id } of clusters) weights[id] += blame / clusters.length;
  }

  /** Undoes the last open step, and all after it. */
  private backUp(): Step | undefined {
    const { position, domains } = this;
    const last = this.open.pop();
    if (!last) return undefined;
    domains.undoTo(last.mark);
    const [step] = position.steps.splice(last.step);
    this.lastFailed = domains.clusters[step.cluster];
    this.blame([this.lastFailed]);
    position.failures++;
    position.blame *= RECENCY;
    if (position.blame > LARGEST_BLAME) {
      position.weights = position.weights.map((weight) => 1 + weight / LARGEST_BLAME);
      position.blame /= LARGEST_BLAME;
    }
    return step;
  }

  private restart(): void {
    const { position } = this;
    const [first] = this.open.splice(0);
    position.failures = 0;
    position.patience *= PATIENCE_GROWTH;
    this.lastFailed = undefined;
    if (!first) return;
    this.domains.undoTo(first.mark);
    position.steps.length = first.step;
  }

  /** The one that has just failed, or that with the fewest places for its weight and size. */
  private nextCluster(): Cluster | undefined {
    const { domains, lastFailed } = this;
    if (lastFailed && domains.countPlaces(lastFailed) > 1) return lastFailed;
    let best: Cluster | undefined;
    let bestScore = 0;
    for (let id = domains.clusters.length - 1; id >= 0; id--) {
      const cluster = domains.clusters[id];
      const merges = cluster.last - cluster.first;
      const weight = (this.position.weights[id] + merges) * (merges > 0 ? 1 : LEAF_PRIORITY);
      if (best && weight / 2 <= bestScore) continue;
      const places = domains.countPlaces(cluster);
      if (places < 2 || (best && weight / places <= bestScore)) continue;
      best = cluster;
      bestScore = weight / places;
    }
    return best;
  }

  /**
   * Parts the domain at its highest merge, and gives the half that the matchings favour. A small cluster
   * goes on down in that way, to a single place.
   */
  private regionFor(cluster: Cluster): Cluster {
    const { domains, question } = this;
    const [first, last] = domains.span(cluster);
    let region = domains.sides[1 - cluster.side][first];
    while (region.parent && region.last < last) region = region.parent;
    let votes = this.suggestedPartners(cluster);
    const isSmall = cluster.last - cluster.first < MOST_PLACED_AT_ONCE;
    do {
      const [left, right] = region.children;
      const forLeft = votes.filter((leaf) => leaf <= left.last);
      region = 2 * forLeft.length + question.random() - 0.5 > votes.length ? left : right;
      votes = region === left ? forLeft : votes.filter((leaf) => leaf > left.last);
    } while (isSmall && votes.length > 0 && region.height - cluster.height >= question.level);
    return region;
  }

  private suggestedPartners(cluster: Cluster): number[] {
    const partners = [];
    for (const { side, apart, mates } of this.guides) {
      for (let one = 0; one < apart.length; one++) {
        const own = side === cluster.side ? apart[one].first : mates[one];
        const other = side === cluster.side ? mates[one] : apart[one].first;
        if (own >= cluster.first && own <= cluster.last) partners.push(other);
      }
    }
    return partners;
  }

  private found(): Verdict<PlacePosition> {
    const { trees } = this.question;
    const [f, g] = both((side) => {
      const partners = new Int32Array(trees[side].leaves.length);
      trees[side].leaves.forEach((point, at) => {
        const [partner] = this.domains.span(this.domains.sides[side][at]);
        partners[point] = trees[1 - side].leaves[partner];
      });
      return partners;
    });
    return { answer: 'found', mapping: { f, g } };
  }
}

export function decideByPlaces(
  question: Question,
  position?: PlacePosition,
): Verdict<PlacePosition> {
  return new PlaceSearch(question, position).run();
}
