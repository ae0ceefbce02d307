import { TramaError } from '@trama/model';
import { allowanceOf } from './allowance';
import { decodeText } from './encoding';
import type { InputFile } from './input-file';

const MOST_DEPTH = 64;

/** A list or an object takes this many cells' worth of memory before it holds anything. */
const CELLS_IN_CONTAINER = 8;

/** A file's JSON value. Each value in it counts as a cell. */
export function parseJson(file: InputFile, encoding?: string): unknown {
  const { text } = decodeText(file, encoding);
  const place = { file: file.name };
  const { cells, depth } = measure(text);
  allowanceOf(file).cells.take(file, cells);
  if (depth > MOST_DEPTH)
    throw new TramaError('TOO_LARGE', `JSON may be nested ${MOST_DEPTH} deep at most.`, place);
  try {
    return JSON.parse(text);
  } catch (error) {
    const cause = `This is not whole JSON, so it is damaged or cut short (${(error as Error).message}).`;
    throw new TramaError('UNREADABLE_FILE', cause, place);
  }
}

function measure(text: string): { cells: number; depth: number } {
  let [cells, open, depth, isQuoted] = [0, 0, 0, false];
  for (let at = 0; at < text.length; at++) {
    const character = text[at];
    if (character === '"') isQuoted = !isQuoted;
    else if (isQuoted) at += Number(character === '\\');
    else if (character === ',') cells++;
    else if (character === ']' || character === '}') open--;
    else if (character === '[' || character === '{') {
      cells += CELLS_IN_CONTAINER;
      depth = Math.max(depth, ++open);
    }
  }
  return { cells, depth };
}
