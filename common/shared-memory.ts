type Numbers = Float64Array | Int32Array;

function sharedCopy(numbers: Numbers): Numbers {
  if (numbers.buffer instanceof SharedArrayBuffer) return numbers;
  const buffer = new SharedArrayBuffer(numbers.byteLength);
  const copy = numbers instanceof Int32Array ? new Int32Array(buffer) : new Float64Array(buffer);
  copy.set(numbers);
  return copy;
}

/** The same data with its arrays in shared memory, so that sending it to a thread copies nothing. */
export function inSharedMemory<Data extends object>(data: Data): Data {
  const fields = Object.entries(data).map(([name, value]: [string, unknown]) => [
    name,
    value instanceof Float64Array || value instanceof Int32Array ? sharedCopy(value) : value,
  ]);
  return Object.fromEntries(fields) as Data;
}
