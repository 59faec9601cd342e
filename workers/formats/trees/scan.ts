// What Newick and NEXUS share: comments in square brackets, quotes, and a semicolon at each end.
import { placeAt } from '../lines';
import { refuse } from '../refuse';

export type Token = [text: string, offset: number];

/** Comments may be nested. -1 if this one never closes. */
function commentEnd(text: string, start: number): number {
  for (let at = start, depth = 0; at < text.length; at++) {
    if (text[at] === '[') depth++;
    if (text[at] === ']' && --depth === 0) return at + 1;
  }
  return -1;
}

/** The matches of a pattern from `start` on, outside comments. The pattern must match "[". */
export function* tokensOf(text: string, start: number, tokens: RegExp): Generator<Token, void> {
  const pattern = new RegExp(tokens, 'g');
  pattern.lastIndex = start;
  for (let match = pattern.exec(text); match; match = pattern.exec(text)) {
    if (match[0] === '[') {
      const end = commentEnd(text, match.index);
      if (end < 0) {
        refuse('This comment never closes. The file may be cut short.', placeAt(text, match.index));
      }
      pattern.lastIndex = end;
    } else yield [match[0].trim(), match.index];
  }
}

export function unquoted(token: string): string {
  if (token[0] === "'") return token.slice(1, -1).replaceAll("''", "'");
  return /^".*"$/s.test(token) ? token.slice(1, -1) : token;
}

export interface Statement {
  /** Of its first character outside comments. */
  start: number;
  /** Of its semicolon, or else the end of the text. */
  end: number;
}

/** Splits at semicolons without looking further, so that one tree of thousands is quickly read. */
export function* statementsOf(text: string): Generator<Statement, void> {
  // An apostrophe inside a word opens no quote.
  const marks = /[;[]|'(?<![^\s(),:;=\]']')[^']*'|"(?<![^\s(),:;=\]]")[^"\n]*"/g;
  const content = /\S/g;
  for (let at = 0; ;) {
    content.lastIndex = at;
    const start = content.exec(text)?.index;
    if (start === undefined) return;
    at = text[start] === '[' ? commentEnd(text, start) : -1;
    if (at >= 0) continue;
    let end = text.length;
    marks.lastIndex = start;
    for (let mark = marks.exec(text); mark; mark = marks.exec(text)) {
      if (mark[0] === ';') end = mark.index;
      const next = mark[0] === '[' ? commentEnd(text, mark.index) : marks.lastIndex;
      if (next < 0 || end < text.length) break;
      marks.lastIndex = next;
    }
    yield { start, end };
    at = end + 1;
  }
}
