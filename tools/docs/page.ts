import { readFileSync } from 'node:fs';
import { marked, type Token, type Tokens } from 'marked';
import { inProject } from '../paths';

export interface Example {
  language: 'sh' | 'graphql';
  text: string;
  line: number;
  /** A `text` block straight after the example: an excerpt of what it prints. */
  excerpt?: string;
}

export interface Page {
  name: string;
  examples: Example[];
  /** The blocks that follow a paragraph ending in a file's name, as in "… in `fuels.csv`:". */
  files: Map<string, string>;
}

const SHELLS = ['sh', 'bash', 'shell', 'console'];

export function readPage(name: string): Page {
  const source = readFileSync(inProject(name), 'utf8');
  const page: Page = { name, examples: [], files: new Map() };
  const blocks = blocksIn(marked.lexer(source));
  let offset = 0;
  for (const [at, block] of blocks.entries()) {
    if (!isCode(block)) continue;
    const { lang = '', text } = block;
    offset = source.indexOf(text.split('\n')[0], source.indexOf(`\`\`\`${lang}`, offset));
    if (lang === 'graphql' || SHELLS.includes(lang)) {
      const next = blocks.at(at + 1);
      page.examples.push({
        language: lang === 'graphql' ? lang : 'sh',
        text,
        line: source.slice(0, offset).split('\n').length,
        excerpt: next && isCode(next) && next.lang === 'text' ? next.text : undefined,
      });
    } else {
      const file = /`([\w-]+\.(?:csv|json))`:\s*$/.exec(blocks[at - 1]?.raw ?? '')?.[1];
      if (file) page.files.set(file, `${text}\n`);
    }
  }
  return page;
}

function isCode(token: Token): token is Tokens.Code {
  return token.type === 'code';
}

/** The page's blocks in order, with those inside lists and quotations. */
function blocksIn(tokens: readonly Token[]): Token[] {
  return tokens.flatMap((token) => {
    if (token.type === 'list') return (token as Tokens.List).items.flatMap((item) => blocksIn(item.tokens));
    if (token.type === 'blockquote') return blocksIn(token.tokens ?? []);
    return token.type === 'space' ? [] : [token];
  });
}

/** A here-document, a quoted string, an escaped character, a comment, or any one character. */
const SHELL_PIECE = /<<\s*'?(\w+)'?.*?\n\1$|'[^']*'|"(?:\\.|[^"\\])*"|\\.|(?<=^|\s)#[^\n]*|./gms;

/** The commands of a shell block without their comments, and how many lines into the block each starts. */
export function commandsIn(script: string): { text: string; linesBefore: number }[] {
  const commands = [];
  let [text, linesBefore] = ['', 0];
  for (const { 0: piece, index } of `${script}\n`.matchAll(SHELL_PIECE)) {
    if (piece === '\n' && !/(\||&&)\s*$/.test(text)) {
      if (text.trim()) commands.push({ text: text.trim(), linesBefore });
      [text, linesBefore] = ['', script.slice(0, index).split('\n').length];
    } else if (!piece.startsWith('#')) text += piece === '\\\n' ? ' ' : piece;
  }
  return commands;
}
