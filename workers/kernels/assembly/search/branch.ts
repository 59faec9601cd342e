// The search. It takes a member with few pairs left, and tries one of them. Either a correspondence
// holds that pair, and the child finds it, or none does, and the pair is struck out of the node.
// Those two cases are all, so a member that runs out of pairs refutes the node. The order of members
// and of pairs decides only how long it takes.
//
// Members go by their count over their weight, which grows with each dead end that they take part
// in (Boussemart, Hemery, Lecoutre and Sais, "Boosting systematic search by weighting constraints").
import { Budget, FOUND, isCalledOff, isSpent, REFUTED, UNDECIDED } from './budget';
import { wordsFor } from './codes';
import { beginTry, blame, strikeDominated } from './core';
import { applyCounting, DEAD_END, DROPPED, findApartSlots } from './counting';
import { Frame } from './frame';
import { FrameNode } from './frame-node';
import { MaskNode } from './mask-node';
import { fillMasks, Masks } from './masks';
import { COVERED, dropPair, Node } from './node';
import { addWeight, isAllowed, pairOf, Question, weightOf } from './question';
import { Rule, tally } from './tally';
import { agreesWithChosen, endTrailWith, enter, entryAt, leave, misfit, Trail } from './trail';

/** No frame is small enough to pay after less work than this many times the rent. */
const LEAST_FRAME_COST: f64 = 400000;
/** A slot whose pairs have all been refuted has earned more weight than one dead end gives. */
const EXHAUSTION_WEIGHT: f32 = 4;

/** The uncovered member with the fewest spare pairs for its weight, or -1. A forced pair goes first. */
function mostConstrained<N extends Node>(node: N): i32 {
  let best = -1;
  let least = <f32>Infinity;
  for (let member = 0, size = node.size(); member < size; member++) {
    const count = node.countOf(member);
    if (count == COVERED) continue;
    const score = <f32>(count - 1) / weightOf(node.slotOf(member));
    assert(score < Infinity);
    if (score < least) {
      least = score;
      best = member;
    }
  }
  return best;
}

function bestFitting<N extends Node>(node: N, member: i32): i32 {
  const slot = node.slotOf(member);
  let best = -1;
  let least = Infinity;
  for (let cursor = node.first(member); cursor >= 0; cursor = node.next(member, cursor)) {
    const score = misfit(slot, node.partnerAt(member, cursor));
    if (best < 0 || score < least) {
      least = score;
      best = cursor;
    }
  }
  assert(best >= 0);
  return best;
}

/**
 * A frame's rows cost about bits² to make. So a node gets one only after it has spent a share of
 * that on comparing, and not while its children are large enough to pay for smaller frames of their
 * own. Returns the frame's words, or 0.
 */
function wordsOfWorthwhileFrame(node: MaskNode, comparing: f64, combining: f64): i32 {
  if (comparing < combining || comparing < Frame.rent * LEAST_FRAME_COST) return 0;
  let words = 0;
  for (let member = 0; member < node.size(); member++) words += wordsFor(node.countOf(member));
  const bits = <f64>words * 32;
  return bits <= Frame.capacity && comparing >= Frame.rent * bits * bits ? words : 0;
}

/** Applies the rules that need no choice, until none drops a pair. False at a dead end. */
function settle<N extends Node>(node: N): bool {
  let outcome = DROPPED;
  while (outcome == DROPPED) outcome = node.propagate() ? applyCounting(node) : DEAD_END;
  return outcome != DEAD_END;
}

/** The two numbers are the work that had been done when the node was reached. */
function branch<N extends Node>(node: N, comparingBefore: f64, combiningBefore: f64): i32 {
  if (!settle(node)) return REFUTED;
  while (true) {
    const member = mostConstrained(node);
    if (member < 0) return FOUND;
    const slot = node.slotOf(member);
    if (node.countOf(member) == 0) {
      blame(slot);
      addWeight(slot, EXHAUSTION_WEIGHT);
      return REFUTED;
    }
    if (node instanceof MaskNode) {
      const comparing = Budget.comparing - comparingBefore;
      const words = wordsOfWorthwhileFrame(node, comparing, Budget.combining - combiningBefore);
      if (words > 0) return branch(FrameNode.of(node, words), 0, 0);
    }
    if (isSpent()) return UNDECIDED;

    const cursor = bestFitting(node, member);
    const partner = node.partnerAt(member, cursor);
    const x = slot < Question.n ? slot : partner;
    const y = slot < Question.n ? partner : slot - Question.n;
    const pair = pairOf(slot, partner);
    const position = Trail.length;
    if (!ASC_NO_ASSERT) assert(agreesWithChosen(x, y));
    endTrailWith(position, pair);
    const mark = beginTry();
    if (node.narrow(member, cursor, x, y)) {
      enter(x, y);
      const answer = branch(<N>node.child(), Budget.comparing, Budget.combining);
      if (answer != REFUTED) return answer;
      leave();
    }
    node.widen();

    if (!node.findEscapes(member, cursor, x, y, mark)) {
      tally(Rule.Backjump);
      return REFUTED;
    }
    endTrailWith(position, ~pair);
    dropPair(node, pair);
    strikeDominated(node, x);
    strikeDominated(node, Question.n + y);
    addWeight(slot, 1);
  }
}

/** Goes down the trail of an earlier call. The cores of its strikes are lost, so none is used here. */
function resume(node: MaskNode): i32 {
  const comparingBefore = Budget.comparing;
  const combiningBefore = Budget.combining;
  while (Trail.applied < Trail.length) {
    const position = Trail.applied++;
    const entry = entryAt(position);
    if (entry < 0) {
      dropPair(node, ~entry);
      continue;
    }
    if (isCalledOff()) return UNDECIDED;
    const x = entry / Question.m;
    const y = entry % Question.m;
    // The level may have dropped since the pair was chosen.
    if (isAllowed(entry) && agreesWithChosen(x, y)) {
      if (node.narrow(-1, -1, x, y)) {
        enter(x, y);
        const answer = resume(node);
        if (answer != REFUTED) return answer;
        leave();
      }
      node.widen();
    }
    if (position < Trail.fixed) return REFUTED;
    endTrailWith(position, ~entry);
    dropPair(node, entry);
  }
  return branch(node, comparingBefore, combiningBefore);
}

/**
 * Goes on from where the trail stands. FOUND means that the chosen pairs agree and cover the listed
 * slots. REFUTED means that no correspondence fits the trail's fixed entries. Otherwise the trail
 * tells where to go on.
 */
export function search(): i32 {
  fillMasks();
  const root = changetype<MaskNode>(Masks.domains);
  findApartSlots(root);
  return resume(root);
}
