/** An array of numbers with any number of axes. */
export interface Dense {
  type: 'dense';
  name: string;
  shape: number[];
  isColumnMajor: boolean;
  /** Unpacks the array, and gives its numbers by their place in storage. */
  load: () => (index: number) => number;
}

export interface Axis {
  length: number;
  /** Between neighbours along it, in storage. */
  step: number;
}

export function sizeOf(shape: number[]): number {
  return shape.reduce((product, length) => product * length, 1);
}

/** Of more than two axes, those of length 1 do not count. */
export function axesOf({ shape, isColumnMajor }: Dense): Axis[] {
  const stepOf = (axis: number): number =>
    sizeOf(isColumnMajor ? shape.slice(0, axis) : shape.slice(axis + 1));
  const axes = shape.map((length, axis) => ({ length, step: stepOf(axis) }));
  return shape.length > 2 ? axes.filter(({ length }) => length !== 1) : axes;
}
