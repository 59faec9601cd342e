import { SaxesParser } from 'saxes';

/** The texts and the names of the elements of an SVG file. It throws unless the XML is well formed. */
export function readSvg(svg: string) {
  const [texts, elements, open] = [[], new Set(), []];
  const parser = new SaxesParser({ xmlns: true });
  parser.on('opentag', ({ name }) => void (elements.add(name), open.push(name)));
  parser.on('closetag', () => void open.pop());
  parser.on('text', (text) => void (open.at(-1) === 'text' && texts.push(text)));
  parser.write(svg).close();
  if (/NaN|undefined|Infinity/.test(svg.replace(/base64,[^"]*/g, ''))) throw new Error('A gap.');
  return { texts, elements };
}

/** A binary PLY file, read by what its own header says. */
export function readPly(bytes: Buffer) {
  let at = bytes.indexOf('end_header\n') + 'end_header\n'.length;
  const lines = String(bytes.subarray(0, at)).split('\n');
  const readers = {
    uchar: () => bytes.readUInt8(at++),
    int: () => bytes.readInt32LE((at += 4) - 4),
    float: () => bytes.readFloatLE((at += 4) - 4),
    double: () => bytes.readDoubleLE((at += 8) - 8),
  };
  const elements = [];
  for (const [word, ...rest] of lines.map((line) => line.split(' '))) {
    if (word === 'element') elements.push({ name: rest[0], length: +rest[1], properties: [] });
    if (word === 'property') elements.at(-1).properties.push(rest);
  }
  const valueOf = ([type, count, item]) =>
    type === 'list' ? Array.from({ length: readers[count]() }, readers[item]) : readers[type]();
  const rowsOf = ({ length, properties }) =>
    Array.from({ length }, () => Object.fromEntries(properties.map((p) => [p.at(-1), valueOf(p)])));
  const read = Object.fromEntries(elements.map((element) => [element.name, rowsOf(element)]));
  if (at !== bytes.length) throw new Error('The header does not describe the body.');
  return read;
}
