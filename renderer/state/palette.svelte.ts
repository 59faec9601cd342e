import { PAPER, type Theme } from '../../common/figures/scene';

/** The theme's colours, for canvases, which cannot read CSS variables. All are "#rrggbb". */
function readPalette(): Theme {
  const style = getComputedStyle(document.documentElement);
  // The build shortens "#ffffff" to "#fff".
  const read = (name: string): string =>
    style
      .getPropertyValue(`--${name}`)
      .trim()
      .replace(/^#(.)(.)(.)$/, '#$1$1$2$2$3$3');
  return Object.fromEntries(Object.keys(PAPER).map((name) => [name, read(name)])) as Theme;
}

let current = $state.raw(readPalette());
matchMedia('(prefers-color-scheme: dark)').addEventListener('change', () => {
  current = readPalette();
});

/** Reactive: an effect that reads it runs again when the theme changes. */
export function palette(): Theme {
  return current;
}

export function translucent(colour: string, opacity: number): string {
  return (
    colour +
    Math.round(opacity * 255)
      .toString(16)
      .padStart(2, '0')
  );
}
