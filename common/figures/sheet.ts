import { wrapped } from './lettering';
import { group, text, type Mark, type Scene } from './scene';

export const MARGIN = 14;
const [TITLE_SIZE, NOTE_SIZE] = [14, 11.5];

/** A figure that can stand alone: a scene between its title and its caption, with margins. */
export function sheetOf(title: string, scene: Scene, caption = ''): Scene {
  const marks: Mark[] = [];
  let y = MARGIN;
  // Bold letters are wider.
  for (const words of wrapped(title, scene.width, 1.07 * TITLE_SIZE)) {
    marks.push(text(MARGIN, y + 8, words, { size: TITLE_SIZE, isBold: true }));
    y += 19;
  }
  marks.push(group(MARGIN, y + 8, scene.marks));
  y += scene.height + 14;
  for (const words of wrapped(caption, scene.width, NOTE_SIZE)) {
    marks.push(text(MARGIN, y + 10, words, { size: NOTE_SIZE, ink: 'muted' }));
    y += 16;
  }
  return { title, width: scene.width + 2 * MARGIN, height: Math.ceil(y + MARGIN - 4), marks };
}
