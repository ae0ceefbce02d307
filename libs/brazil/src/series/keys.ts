import { createHash } from 'node:crypto';
import type { InputFile } from '@trama/files';
import { fold, note, type Note } from '@trama/model';

const LONGEST_PART = 32;
const DIGEST_LENGTH = 4;
const FILLERS = new Set(['a', 'as', 'da', 'das', 'de', 'do', 'dos', 'e', 'em', 'na', 'no', 'o', 'os']);

/** A name as part of a key. It depends on the name alone, so every download gives the same. */
export function keyPartOf(name: string): string {
  const all = fold(name).match(/[a-z\d]+/g) ?? [];
  // At either end a filler means something: "A Agricultura", "Classe E".
  const words = all.filter((word, at) => at === 0 || at === all.length - 1 || !FILLERS.has(word));
  const whole = words.join('_');
  if (whole !== '' && whole.length <= LONGEST_PART) return whole;
  const digest = createHash('sha256')
    .update(whole || name)
    .digest('hex');
  const start = whole.slice(0, LONGEST_PART - DIGEST_LENGTH).replace(/_[^_]*$/, '');
  return `${start}_${digest.slice(0, DIGEST_LENGTH)}`;
}

export function baseNameOf({ name }: InputFile): string {
  return name.replace(/^.*[/\\]/, '');
}

/** For a file that does not say which series it holds. */
export function namedAfterFile(file: InputFile): { key: string; name: string; note: Note } {
  // A browser numbers the downloads that share a name.
  const name = baseNameOf(file).replace(/(?: ?\(\d+\))?\.\w+$/, '');
  const key = keyPartOf(name);
  const message = `${file.name} does not say which series it holds, so its key is "${key}". --series gives its code.`;
  return { key, name, note: note('KEY_FROM_FILE_NAME', message) };
}
