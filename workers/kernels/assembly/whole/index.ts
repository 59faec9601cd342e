export { bindBallot, favourite, hear, keep, openBallot } from './ballot';
export { closestFit, farthest, gather, halve, sift, strikeGaps, strikeWithin } from './domains';
export { distanceAt } from './lists';
export { bindSlots, lastCharge, loudest, meet } from './meeting';
