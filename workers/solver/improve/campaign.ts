import type { Leads } from '../../mapping/fit/leads';
import type { Job } from './job';
import type { Ladder } from './ladder';
import { newAccounts, type Account } from './recipes';

/** What one line of search has learnt. It goes to a task with each step, and comes back changed. */
export interface Campaign {
  ladder: Ladder;
  accounts: Account[];
  /** Of the starts that are fits. */
  fit: Leads;
  /** The polish for the ladder that is under way. */
  climb?: { job: Job; depth: number; recipe: number };
  /** The polish of the run's best mapping pair, and how deep it has come without a gain. */
  champion?: { job: Job; depth: number };
  /** Milliseconds that the ladder is owed before the champion's next turn. */
  owed: number;
  /** While this is true, the champion is a start that the user gave, and it has all the time. */
  isDevoted: boolean;
}

export function newCampaign(isDevoted: boolean): Campaign {
  return {
    ladder: [],
    accounts: newAccounts(),
    fit: { trials: 0, lastGain: 0 },
    owed: 0,
    isDevoted,
  };
}
