/**
 * The value of `drop` that also leaves out these points. There is none if one of them has no name of
 * its own.
 */
export function dropListWith(
  points: number[],
  labels: string[] | undefined,
  earlier: string | undefined,
): string | undefined {
  const isOwn = (name: string): boolean =>
    name !== '' && labels?.indexOf(name) === labels?.lastIndexOf(name);
  const names = points.map((point) => labels?.[point] ?? `#${point}`);
  if (!names.every(isOwn)) return undefined;
  const written = names.map((name) =>
    /[,"]/.test(name) ? `"${name.replaceAll('"', '""')}"` : name,
  );
  return [earlier ?? [], written].flat().join();
}
