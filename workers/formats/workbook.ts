// The parts of an Office Open XML workbook (ECMA-376) that its sheets depend on.
import { posix } from 'node:path';
import { checkLimit } from './limits';
import { refuse } from './refuse';
import { visitXml, type XmlVisitor } from './xml';
import { type Member, membersOf } from './zip';

export interface Sheet {
  name: string;
  part: string;
}

/** The ids from 27 on are those of East Asian and Thai editions. */
const BUILT_IN_DATE = /^(?:1[4-9]|2[0-27-9]|3[0-6]|4[5-7]|5[0-8]|7[1-9]|8[01])$/;

/** A character that XML cannot hold is written as in _x000D_. */
export function unescaped(text: string): string {
  if (!text.includes('_x')) return text;
  return text.replace(/_x([\dA-F]{4})_/gi, (_, code: string) =>
    String.fromCharCode(parseInt(code, 16)),
  );
}

function showsDate(formatCode: string): boolean {
  return /[dy]|mmm/i.test(formatCode.slice(0, 255).replace(/"[^"]*"|\[[^\]]*\]|[\\_*]./g, ''));
}

function textOf(content: Buffer): string {
  const encoding = { fffe: 'utf-16le', feff: 'utf-16be' }[content.toString('hex', 0, 2)];
  return new TextDecoder(encoding).decode(content);
}

export class Workbook {
  /** The visible ones come first. */
  readonly sheets: Sheet[];
  private readonly members: Map<string, Member>;
  private readonly related: { id?: string; type: string; part: string }[];
  private shared?: { strings: string[]; dateStyles: boolean[] };

  constructor(bytes: Buffer) {
    // The names of parts are compared without regard to case.
    this.members = new Map(membersOf(bytes).map((member) => [member.name.toLowerCase(), member]));
    const main = this.relationsOf('').find(({ type }) => type === 'officeDocument');
    const book = main?.part ?? 'xl/workbook.xml';
    this.related = this.relationsOf(book);
    this.sheets = this.sheetsIn(book);
  }

  /** The texts that cells refer to, and for each cell style whether it shows a date. */
  get lookups(): { strings: string[]; dateStyles: boolean[] } {
    return (this.shared ??= { strings: this.sharedStrings(), dateStyles: this.dateStyles() });
  }

  /** False if there is no such part. */
  visit(part: string, visitor: XmlVisitor): boolean {
    const member = this.members.get(part.toLowerCase());
    if (!member) return false;
    checkLimit('text', member.size, part);
    visitXml(textOf(member.unpack()), visitor, part);
    return true;
  }

  private relationsOf(part: string): Workbook['related'] {
    const { dir, base } = posix.parse(part);
    const relations: Workbook['related'] = [];
    this.visit(posix.join(dir, '_rels', `${base}.rels`), {
      open(_, { Id: id, Type = '', Target = '' }) {
        const target = posix.join(Target.startsWith('/') ? '/' : `/${dir}`, Target).slice(1);
        relations.push({ id, type: posix.basename(Type), part: target });
      },
    });
    return relations;
  }

  private partOf(type: string): string {
    return this.related.find((relation) => relation.type === type)?.part ?? `xl/${type}.xml`;
  }

  private sheetsIn(book: string): Sheet[] {
    const grids = this.related.filter(
      ({ type, part }) => !/(?:chart|dialog)sheet/.test(type + part),
    );
    const parts = new Map(grids.map(({ id, part }) => [id, part]));
    const sheets: (Sheet & { hidden: boolean })[] = [];
    this.visit(book, {
      open(element, attributes) {
        const id = Object.entries(attributes).find(([key]) => key.endsWith(':id'))?.[1];
        const part = element === 'sheet' && id && parts.get(id);
        const { name = '', state = 'visible' } = attributes;
        if (part) sheets.push({ name: unescaped(name), part, hidden: state !== 'visible' });
      },
    });
    if (sheets.length === 0) refuse('The workbook has no sheet of cells.');
    return sheets.sort((a, b) => Number(a.hidden) - Number(b.hidden));
  }

  private sharedStrings(): string[] {
    const strings: string[] = [];
    this.visit(this.partOf('sharedStrings'), {
      open: (name) => name === 'si' && strings.push(''),
      close(name, text, parent) {
        if (name === 't' && parent !== 'rPh' && strings.length > 0) {
          strings[strings.length - 1] += unescaped(text);
        }
      },
    });
    return strings;
  }

  private dateStyles(): boolean[] {
    const custom = new Map<string, boolean>();
    const styles: boolean[] = [];
    let inCellStyles = false;
    this.visit(this.partOf('styles'), {
      open(name, { numFmtId = '', formatCode = '' }) {
        if (name === 'numFmt') custom.set(numFmtId, showsDate(formatCode));
        inCellStyles ||= name === 'cellXfs';
        if (name === 'xf' && inCellStyles) {
          styles.push(custom.get(numFmtId) ?? BUILT_IN_DATE.test(numFmtId));
        }
      },
      close: (name) => (inCellStyles &&= name !== 'cellXfs'),
    });
    return styles;
  }
}
