import type { Dendrogram } from '../../common/findings/dendrogram';

/** Outside quotes, Newick reads _ as a space. No reader takes a line break in a name. */
function label(name: string): string {
  return /^[A-Za-z0-9.-]+$/.test(name)
    ? name
    : `'${name.replace(/[\p{Cc}\p{Zl}\p{Zp}]/gu, ' ').replaceAll("'", "''")}'`;
}

/** The path between two leaves is as long as their merge is high. Proved clusters are labelled so. */
export function newickOf({ merges }: Dendrogram, names: string[]): string {
  const texts = names.map(label);
  for (const { children, height, isProved } of merges) {
    const branches = children.map(
      (node) => `${texts[node]}:${(height - (merges[node - names.length]?.height ?? 0)) / 2}`,
    );
    texts.push(`(${branches[0]},${branches[1]})${isProved ? 'proved' : ''}`);
  }
  return `${texts[texts.length - 1]};\n`;
}
