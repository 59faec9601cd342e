import type { Context } from '../context';
import { Lines } from '../lines';

/** The lines of one model, frame or molecule, which are parsed only if it is asked for. */
export interface Span {
  start: number;
  end: number;
  linesBefore: number;
}

/** The rest of the text, after the line that was read last. */
export function spanAfter(text: string, lines: Lines): Span {
  return { start: text.length - lines.charactersLeft, end: text.length, linesBefore: lines.number };
}

export function linesOf(text: string, span: Span, context: Context): Lines {
  const lines = new Lines(text.slice(span.start, span.end), context);
  lines.number = span.linesBefore;
  return lines;
}
