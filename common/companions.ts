/** The endings of the files that are read together: TOSCA's, and those of a TU collection. */
const FAMILIES = [
  ['.vert', '.tri'],
  ['_A.txt', '_graph_indicator.txt', '_edge_attributes.txt'],
];

/** The files that may be read along with this one, by its name or its path. */
export function companionsOf(file: string): string[] {
  const plain = file.replace(/\.gz$/i, '');
  return FAMILIES.flatMap((endings) => {
    const own = endings
      .slice(0, 2)
      .find((ending) => plain.toLowerCase().endsWith(ending.toLowerCase()));
    if (own === undefined) return [];
    return endings
      .filter((ending) => ending !== own)
      .flatMap((ending) => [ending, ending.toUpperCase()])
      .map((ending) => plain.slice(0, -own.length) + ending)
      .flatMap((name) => [name, `${name}.gz`]);
  });
}
