import type { Measurement } from './measure';
import type { Contender, Topic } from './topic';
import { judge } from './verdict';

/** Prints the topic's tables, in Markdown. Returns false if a target was missed or results differ. */
export function report(topic: Topic, measurements: Map<Contender, Measurement>): boolean {
  printTable(
    ['Contender', 'Best wall', 'Best CPU', 'First run', 'Peak memory'],
    [...measurements].map(([{ name }, { wall, cpu, firstWall, peakBytes }]) => [
      name,
      ...[wall, cpu, firstWall].map(seconds),
      peakBytes === undefined ? 'unknown' : megabytes(peakBytes),
    ]),
  );
  let passed = true;
  const rows = topic.comparisons.map((comparison) => {
    const { work, target, mostBytes } = comparison;
    const ours = measurements.get(comparison.ours);
    const peer = measurements.get(comparison.peer);
    const speed = 'timesFaster' in target ? `${target.timesFaster}× faster` : `within ${target.withinTimes}×`;
    const goal = mostBytes === undefined ? speed : `${speed}, in ${megabytes(mostBytes)}`;
    if (!ours || !peer) return [work, '', '', '', goal, '', 'skipped'];
    const { wallRatio, cpuRatio, difference, verdict } = judge(comparison, ours, peer);
    passed &&= verdict === 'met';
    const ratios = `${wallRatio.toPrecision(3)} (${cpuRatio.toPrecision(3)})`;
    return [work, seconds(ours.wall), seconds(peer.wall), ratios, goal, difference.toExponential(0), verdict];
  });
  printTable(['Work', 'Ours', 'Peer', 'Ratio (CPU)', 'Target', 'Difference', 'Verdict'], rows);
  return passed;
}

function seconds(value: number): string {
  return `${value.toPrecision(3)} s`;
}

function megabytes(bytes: number): string {
  return `${Math.round(bytes / 1e6)} MB`;
}

function printTable(header: string[], rows: string[][]): void {
  const widths = header.map((title, j) => Math.max(title.length, ...rows.map((row) => row[j].length)));
  for (const row of [header, widths.map((width) => '-'.repeat(width)), ...rows]) {
    console.log(`| ${row.map((cell, j) => cell.padEnd(widths[j])).join(' | ')} |`);
  }
  console.log();
}
