// PNG by the W3C's specification. Neither Node nor a canvas can write one with its size on paper.
import { zlibSync } from 'fflate';
import { DOTS_PER_INCH, type Pixels } from './scene';

const SIGNATURE = [0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a];
const [RGBA, FILTER_BY_LEFT, PER_METRE] = [6, 1, 1];

const CRC_TABLE = new Uint32Array(256).map((_, byte) => {
  let sum = byte;
  for (let bit = 0; bit < 8; bit++) sum = sum & 1 ? 0xedb88320 ^ (sum >>> 1) : sum >>> 1;
  return sum;
});

const word = (value: number): number[] => [24, 16, 8, 0].map((shift) => (value >>> shift) & 255);

function chunk(name: string, data: ArrayLike<number>): Uint8Array {
  const bytes = new Uint8Array(data.length + 12);
  bytes.set([...word(data.length), ...new TextEncoder().encode(name)]);
  bytes.set(data, 8);
  const sum = bytes
    .subarray(4, -4)
    .reduce((crc, byte) => CRC_TABLE[(crc ^ byte) & 255] ^ (crc >>> 8), -1);
  bytes.set(word(~sum), bytes.length - 4);
  return bytes;
}

export function pngOf({ width, height, data }: Pixels): Uint8Array<ArrayBuffer> {
  const stride = 4 * width;
  const rows = new Uint8Array(height * (stride + 1));
  for (let from = 0, to = 0; from < data.length;) {
    rows[to++] = FILTER_BY_LEFT;
    for (let at = 0; at < stride; at++, from++)
      rows[to++] = data[from] - (at < 4 ? 0 : data[from - 4]);
  }
  const density = word(Math.round(DOTS_PER_INCH / 0.0254));
  const parts = [
    SIGNATURE,
    chunk('IHDR', [...word(width), ...word(height), 8, RGBA, 0, 0, 0]),
    chunk('pHYs', [...density, ...density, PER_METRE]),
    chunk('IDAT', zlibSync(rows, { level: 3 })),
    chunk('IEND', []),
  ];
  const file = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
  let end = 0;
  for (const part of parts) {
    file.set(part, end);
    end += part.length;
  }
  return file;
}
