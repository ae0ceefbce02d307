import { readdir, readFile } from 'node:fs/promises';
import { inProject } from '../paths';

const PACKAGE_FOLDER = /^.*node_modules\/(?:@[^/]+\/)?[^/]+(?=\/)/;
const NOTICE_FILE = /^(?:licen[cs]e|copying|notice|third-?party)(?!.*\.[cm]?js$)/i;

/** A Markdown section, with its licence and notices, for each package that these bundled files come from. */
export async function noticesOf(bundled: readonly string[]): Promise<string[]> {
  const folders = new Set(bundled.flatMap((path) => PACKAGE_FOLDER.exec(path)?.[0] ?? []));
  return [...new Set(await Promise.all([...folders].map(noticeOf)))].sort();
}

async function noticeOf(folder: string): Promise<string> {
  const read = (file: string): Promise<string> => readFile(inProject(folder, file), 'utf8');
  const { name, version, license } = JSON.parse(await read('package.json')) as Record<
    string,
    string | undefined
  >;
  const entries = await readdir(inProject(folder), { withFileTypes: true });
  const files = entries.filter((entry) => entry.isFile() && NOTICE_FILE.test(entry.name));
  if (!license && files.length === 0) throw new Error(`${name} is bundled, and states no licence.`);
  const texts = await Promise.all(files.map((file) => read(file.name)));
  const body =
    texts.map((text) => text.trim()).join('\n\n') ||
    'The package names its licence, and ships no text of it.';
  return `## ${name} - ${version} (${license ?? 'as below'})\n\n${body}\n`;
}
