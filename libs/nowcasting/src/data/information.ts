import type { Note, Series } from '@trama/model';
import { endOf, lastOf, within, type Track } from './track';

export type Transform = 'GROWTH' | 'CUMULATED' | 'NONE';
export type Basis = 'YEAR_ON_YEAR' | 'PERIOD_ON_PERIOD';

export interface Indicator {
  /** The term, as the user wrote it. */
  key: string;
  name: string;
  transform: Transform;
  /** The term's values, before the transform. Empty if the series was not published yet. */
  levels: Track;
}

/** All that was known on one day. A model sees nothing else, so it cannot see the future. */
export interface Information {
  date: string;
  targetKey: string;
  /** The official growth rates, in percent. */
  target: Track;
  indicators: Indicator[];
}

export interface Vintage extends Information {
  /** The release day of the indicators' version, or the day itself if they were cut by their delays. */
  released: string;
  /** The series behind the indicators, as published. */
  sources: Series[];
  notes: Note[];
}

/** The same ragged edge, so many months earlier. */
export function rewound(information: Information, months: number): Information {
  const cut = (track: Track): Track => within(track, -Infinity, endOf(track, lastOf(track)) - months);
  return {
    ...information,
    target: cut(information.target),
    indicators: information.indicators.map((each) => ({ ...each, levels: cut(each.levels) })),
  };
}
