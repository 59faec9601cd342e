import { SaxesParser } from 'saxes';
import { checkLimit } from './limits';
import { refuse } from './refuse';

export type Attributes = Partial<Record<string, string>>;

/** Names come without their prefix. */
export interface XmlVisitor {
  open?(name: string, attributes: Attributes, line: number): void;
  /** `text` is what stands between the element's last child and its end. */
  close?(name: string, text: string, parent: string | undefined): void;
  /** Each run of text, with the element that it stands in. */
  text?(name: string, text: string): void;
}

function localName(name: string): string {
  return name.slice(name.indexOf(':') + 1);
}

/** Streams through a document. No entity that the document defines is expanded, or fetched. */
export function visitXml(xml: string, visitor: XmlVisitor, part?: string): void {
  const parser = new SaxesParser();
  const path: string[] = [];
  const place = (): string =>
    `${part ? `${part}, ` : ''}line ${parser.line}, column ${parser.column}`;
  let text = '';
  parser.on('error', ({ message }) => {
    refuse(`The XML is damaged or cut short (${message.replace(/^[\d:]+ |\.$/g, '')}).`, place());
  });
  parser.on('opentag', ({ name, attributes }) => {
    checkLimit('nesting', path.push(localName(name)));
    text = '';
    visitor.open?.(localName(name), attributes, parser.line);
  });
  const addText = (more: string): void => {
    text += more;
    visitor.text?.(path.at(-1) ?? '', more);
  };
  parser.on('text', addText);
  parser.on('cdata', addText);
  parser.on('closetag', ({ name }) => {
    path.pop();
    visitor.close?.(localName(name), text, path.at(-1));
    text = '';
  });
  // Nothing may stand before the declaration, but editors put blank lines there.
  parser.write(xml.replace(/^(\s+)(<\?xml[^>]*>)/, '$2$1')).close();
}
