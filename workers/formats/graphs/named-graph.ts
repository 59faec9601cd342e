import type { Context } from '../context';
import type { GraphData } from '../dataset';
import { Edges } from '../edges';
import { checkLimit } from '../limits';
import type { Lines } from '../lines';

/** A graph without weights whose nodes are declared by being named. */
export class NamedGraph {
  private readonly indices = new Map<string, number>();
  private readonly edges: Edges;

  constructor(context: Context) {
    this.edges = new Edges(context);
  }

  get isEmpty(): boolean {
    return this.indices.size === 0;
  }

  node(name: string): number {
    const known = this.indices.get(name);
    if (known !== undefined) return known;
    checkLimit('points', this.indices.size + 1);
    return this.indices.set(name, this.indices.size).size - 1;
  }

  join(from: number, to: number, lines: Lines): void {
    this.edges.add(from, to, undefined, () => lines.place);
  }

  finish(): GraphData {
    return this.edges.graph(this.indices.size, [...this.indices.keys()]);
  }
}
