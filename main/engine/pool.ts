import os from 'node:os';
import path from 'node:path';
import { MessageChannel } from 'node:worker_threads';
import Piscina from 'piscina';
import { InputError, messageOf } from '../../common/errors';
import type { TaskReply } from '../../workers/task';
import type { TaskName, TaskParts } from '../../workers/task-map';
import { Arena } from './arena';

// The same path from this file and from its bundle, which is also two folders deep.
const TASK_FOLDER = path.join(__dirname, '..', '..', 'dist', 'workers');

/** A thread ended in the middle of a task. Unlike an error in the task, this may not happen again. */
export class ThreadLostError extends Error {
  override readonly name = 'ThreadLostError';
}

function isDeathOfThread(error: unknown): boolean {
  const { code } = error as NodeJS.ErrnoException;
  return code === 'ERR_WORKER_OUT_OF_MEMORY' || /^worker exited/.test(messageOf(error));
}

export interface TaskOptions<Note> {
  onNote?: (note: Note) => void;
  /** Aborting ends the task's thread. Solver tasks are stopped through the control block instead. */
  signal?: AbortSignal;
}

export function availableThreads(): number {
  return os.availableParallelism();
}

/** The worker threads, and the shared memories that they work in. */
export class Pool {
  private readonly piscina: Piscina;
  private readonly spareArenas: Arena[] = [];

  constructor(readonly threads: number = availableThreads()) {
    this.piscina = new Piscina({ minThreads: threads, maxThreads: threads, recordTiming: false });
    // A thread that dies in a task rejects that task. One that dies idle is just replaced.
    this.piscina.on('error', () => undefined);
  }

  async run<Name extends TaskName>(
    task: Name,
    input: TaskParts<Name>['input'],
    { onNote, signal }: TaskOptions<TaskParts<Name>['note']> = {},
  ): Promise<TaskParts<Name>['output']> {
    const [file, name] = task.split('.');
    const channel = onNote && new MessageChannel();
    if (onNote) channel?.port1.on('message', onNote);
    try {
      const reply = (await this.piscina.run(
        { input, port: channel?.port2 },
        {
          filename: path.join(TASK_FOLDER, `${file}.js`),
          name,
          signal,
          transferList: channel ? [channel.port2] : [],
        },
      )) as TaskReply<TaskParts<Name>['output']>;
      if ('refusal' in reply) throw new InputError(reply.refusal);
      return reply.value;
    } catch (cause) {
      throw isDeathOfThread(cause) ? new ThreadLostError(messageOf(cause), { cause }) : cause;
    } finally {
      channel?.port1.close();
    }
  }

  /** For a task that is safe to repeat: if its thread dies, another thread tries once more. */
  runAgainIfLost<Name extends TaskName>(
    task: Name,
    input: TaskParts<Name>['input'],
  ): Promise<TaskParts<Name>['output']> {
    return this.run(task, input).catch((error: unknown) => {
      if (error instanceof ThreadLostError) return this.run(task, input);
      throw error;
    });
  }

  /**
   * It may hold an earlier run's data. Arenas are used again and again, because a shared memory is
   * freed only once every thread has collected its garbage, which an idle thread never does.
   */
  takeArena(): Arena {
    return this.spareArenas.pop() ?? new Arena();
  }

  returnArena(arena: Arena): void {
    this.spareArenas.push(arena);
  }

  /** Ends every thread. */
  async close(): Promise<void> {
    this.spareArenas.length = 0;
    await this.piscina.destroy();
  }
}

/** Runs `work` on a new pool, and leaves no thread behind. */
export async function withPool<T>(threads: number, work: (pool: Pool) => Promise<T>): Promise<T> {
  const pool = new Pool(threads);
  try {
    return await work(pool);
  } finally {
    await pool.close();
  }
}
