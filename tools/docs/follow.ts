import { assertExcerpt } from './excerpt';
import { commandsIn, type Example, type Page } from './page';
import { exemptionOf } from './rules';
import type { Sandbox } from './sandbox';
import { provideFiles } from './stand-ins';
import { checkUsage } from './usage';

export interface Outcome {
  /** The page and line. */
  place: string;
  text: string;
  kind: 'command' | 'query' | 'excerpt' | 'runs';
  /** Why it was not run. */
  exemption?: string;
  fault?: string;
}

/** Does what the page shows, in its order. It goes on after a fault, so that one run reports them all. */
export async function followPage(page: Page, sandbox: Sandbox): Promise<Outcome[]> {
  const outcomes: Outcome[] = [];

  async function attempt(
    kind: Outcome['kind'],
    line: number,
    text: string,
    act: (outcome: Outcome) => unknown,
  ): Promise<void> {
    const outcome: Outcome = { place: `${page.name}:${line}`, text, kind };
    outcomes.push(outcome);
    try {
      await act(outcome);
    } catch (error) {
      outcome.fault = error instanceof Error ? error.message : String(error);
    }
  }

  async function followScript({ text: script, line, excerpt }: Example): Promise<void> {
    let output = '';
    for (const { text, linesBefore } of commandsIn(script)) {
      await attempt('command', line + linesBefore, text, async (outcome) => {
        outcome.exemption = exemptionOf(text);
        if (outcome.exemption) return checkUsage(text, sandbox);
        await provideFiles(text, page, sandbox.folder);
        output += await sandbox.shell(text);
      });
    }
    if (excerpt === undefined) return;
    const exemption = outcomes.at(-1)?.exemption;
    await attempt('excerpt', line, excerpt, (outcome) => {
      if (exemption) outcome.exemption = exemption;
      else assertExcerpt(excerpt, output);
    });
  }

  for (const example of page.examples) {
    if (example.language === 'sh') await followScript(example);
    else await attempt('query', example.line, example.text, () => sandbox.query(example.text));
  }
  await attempt('runs', 1, "the page's background runs", () => sandbox.settle());
  return outcomes;
}
