import { messageOf } from '../../common/errors';
import type { Notice } from '../../common/ipc/shell';
import { listen } from '../bridge';

const MOST_PROBLEMS = 3;
const INFO_MS = 5000;

class Notices {
  /** The latest word of something that went well. It goes by itself. */
  info: Notice | undefined = $state.raw();
  problems: Notice[] = $state.raw([]);

  add(notice: Notice): void {
    if (notice.tone === 'info') {
      this.info = notice;
      setTimeout(() => this.info === notice && (this.info = undefined), INFO_MS);
    } else {
      this.drop(({ text }) => text === notice.text);
      this.problems = [...this.problems, notice].slice(-MOST_PROBLEMS);
    }
  }

  drop(isMeant: (notice: Notice) => boolean): void {
    this.problems = this.problems.filter((notice) => !isMeant(notice));
  }

  /** An error answers what the user did last. If its cause remains, the next try brings it back. */
  moveOn(): void {
    this.drop(({ tone, topic }) => tone === 'error' && topic === undefined);
  }
}

export const notices = new Notices();
listen('shell:notice', (notice) => notices.add(notice));
listen('shell:withdraw', (withdrawn) => notices.drop(({ topic }) => topic === withdrawn));

/** For a button's work: a failure becomes a notice, and the value is then undefined. */
export async function attempt<T>(work: Promise<T>): Promise<T | undefined> {
  try {
    return await work;
  } catch (error) {
    notices.add({ tone: 'error', text: messageOf(error) });
    return undefined;
  }
}
