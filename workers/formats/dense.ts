/** An array of numbers with any number of axes. */
export interface Dense {
  type: 'dense';
  name: string;
  shape: number[];
  isColumnMajor: boolean;
  /** Unpacks the array, and gives its numbers by their place in storage. */
  load: () => (index: number) => number;
}

export function sizeOf(shape: number[]): number {
  return shape.reduce((product, length) => product * length, 1);
}

/** The axes that are longer than 1, each with the step between its neighbours in storage. */
export function axesOf({ shape, isColumnMajor }: Dense): { length: number; step: number }[] {
  const stepOf = (axis: number): number =>
    sizeOf(isColumnMajor ? shape.slice(0, axis) : shape.slice(axis + 1));
  const axes = shape.map((length, axis) => ({ length, step: stepOf(axis) }));
  return shape.length > 2 ? axes.filter(({ length }) => length !== 1) : axes;
}
