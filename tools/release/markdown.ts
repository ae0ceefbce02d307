// Markdown for generated pages. Text from elsewhere passes through `prose` or `code`, and so stays text.

const CODE_SPAN = /(`[^`]+`)/;

/** One line of text. What stands between backticks stays code, and nothing else is markup. */
export function prose(text: string | null | undefined): string {
  return (text ?? '')
    .replace(/\s+/g, ' ')
    .trim()
    .split(CODE_SPAN)
    .map((part, at) => (at % 2 === 1 ? part : part.replace(/[\\`*_[\]<>~$]|&(?=#?\w+;)/g, '\\$&')))
    .join('')
    .replace(/^[#+=-]/, '\\$&')
    .replace(/^(\d+)([.)] )/, '$1\\$2');
}

/** More backticks than any run of them in `text`. */
function fenceFor(text: string, least: number): string {
  return '`'.repeat(Math.max(least, ...(text.match(/`+/g) ?? []).map((run) => run.length + 1)));
}

export function code(text: string): string {
  const fence = fenceFor(text, 1);
  const padding = fence.length > 1 ? ' ' : '';
  return fence + padding + text.replace(/\s*\n\s*/g, ' ') + padding + fence;
}

export function codeBlock(language: string, text: string): string {
  const fence = fenceFor(text, 3);
  return `${fence}${language}\n${text}\n${fence}`;
}

/** The cells are Markdown already. */
export function tableRow(cells: readonly string[]): string {
  return `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;
}

export function table(header: readonly string[], rows: readonly (readonly string[])[]): string {
  return [header, header.map(() => '---'), ...rows].map(tableRow).join('\n');
}

export function page(blocks: readonly string[]): string {
  return `${blocks.filter(Boolean).join('\n\n')}\n`;
}
