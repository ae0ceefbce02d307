import type { ReactNode } from 'react';

export interface Stat {
  label: string;
  value: string;
  /** What the figure means, in a few words. */
  detail?: string;
}

/** The headline figures of a view. */
export function Stats({ stats }: { stats: readonly Stat[] }): ReactNode {
  return (
    <dl className="stats">
      {stats.map(({ label, value, detail }, at) => (
        <div key={at}>
          <dt>{label}</dt>
          <dd className="value">{value}</dd>
          {detail && <dd>{detail}</dd>}
        </div>
      ))}
    </dl>
  );
}
