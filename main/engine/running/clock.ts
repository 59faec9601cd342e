/** The run looks at its clock several times a second. A longer silence means the machine slept. */
const LONGEST_WAKING_GAP_MS = 10_000;

/** The solver's time in seconds, without time asleep. */
export class RunClock {
  private lastLook: number;
  private isRunning = true;

  constructor(
    private counted: number,
    private readonly now: () => number = () => performance.now(),
  ) {
    this.lastLook = now();
  }

  get seconds(): number {
    if (this.isRunning) {
      const look = this.now();
      if (look - this.lastLook < LONGEST_WAKING_GAP_MS)
        this.counted += (look - this.lastLook) / 1000;
      this.lastLook = look;
    }
    return this.counted;
  }

  /** Takes back time that was spent on something other than solving. */
  forgive(seconds: number): void {
    this.counted = Math.max(0, this.seconds - seconds);
  }

  stop(): void {
    this.counted = this.seconds;
    this.isRunning = false;
  }
}
