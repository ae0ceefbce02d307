import { checkCells, decodeText, fileOf, type InputFile } from '@trama/files';

/** An element, without its namespace. */
export interface XmlElement {
  name: string;
  attributes: Record<string, string>;
  text: string;
  children: XmlElement[];
}

/** A lot of 50 invoices takes under a megabyte, and a document is held whole. */
const MOST_BYTES = 64 * 2 ** 20;
const MOST_DEPTH = 64;
/** An element, with its attributes and its list of children, takes this many cells' worth of memory. */
const CELLS_IN_ELEMENT = 32;

/** Why a document cannot be read. The message quotes nothing from it. */
export class XmlFault extends Error {}

/** The start of a file as ASCII, whatever its encoding. */
export function openingOf(file: InputFile): string {
  return Buffer.from(file.head(4096).filter((byte) => byte > 0 && byte < 128))
    .toString('latin1')
    .trimStart();
}

/** The parser reads no DTD and knows only XML's five entities, so nothing is ever expanded or fetched. */
export async function parseXml(file: InputFile): Promise<XmlElement> {
  if (file.size > MOST_BYTES) throw new XmlFault('it is larger than 64 MB');
  const text = textOfXml(file).trimStart();
  checkCells(CELLS_IN_ELEMENT * elementsIn(text), 'The document', { file: file.name });
  const { SaxesParser } = await import('saxes');
  const parser = new SaxesParser();
  const root: XmlElement = { name: '', attributes: {}, text: '', children: [] };
  const open = [root];
  const addText = (part: string): void => void (open[open.length - 1].text += part);
  parser.on('doctype', () => {
    throw new XmlFault('it declares a DTD, which an invoice may not');
  });
  parser.on('error', () => {
    throw new XmlFault(`the XML is broken at line ${parser.line}`);
  });
  parser.on('opentag', ({ name, attributes }) => {
    const element = { name: name.slice(name.indexOf(':') + 1), attributes, text: '', children: [] };
    open[open.length - 1].children.push(element);
    if (open.push(element) > MOST_DEPTH) throw new XmlFault('its elements are nested too deeply');
  });
  parser.on('closetag', () => open.pop());
  parser.on('text', addText);
  parser.on('cdata', addText);
  parser.write(text).close();
  return root;
}

function elementsIn(text: string): number {
  let count = 0;
  for (let at = text.indexOf('<'); at >= 0; at = text.indexOf('<', at + 1)) if (text[at + 1] !== '/') count++;
  return count;
}

/** Every field that is read is ASCII but the unit, so a wrong declaration of the encoding need not cost an invoice. */
function textOfXml(file: InputFile): string {
  const bytes = Buffer.from(file.bytes());
  if (bytes.subarray(0, 64).includes(0)) return decodeText(fileOf('', bytes)).text;
  const text = bytes.toString('utf8');
  return text.includes('\uFFFD') ? bytes.toString('latin1').replace(/^\xef\xbb\xbf/, '') : text;
}

export function childOf(parent: XmlElement | undefined, ...path: string[]): XmlElement | undefined {
  return path.reduce((element, name) => element?.children.find((child) => child.name === name), parent);
}

export function textAt(parent: XmlElement | undefined, ...path: string[]): string | undefined {
  return childOf(parent, ...path)?.text.trim() || undefined;
}

/** The outermost elements of this name, at any depth. */
export function descendantsOf(parent: XmlElement | undefined, name: string): XmlElement[] {
  return (
    parent?.children.flatMap((child) => (child.name === name ? [child] : descendantsOf(child, name))) ?? []
  );
}
