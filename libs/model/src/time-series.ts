import type { RegionLabel } from './labels';
import type { Frequency } from './period';

export interface Series {
  /** Unique within its dataset; the series is addressed as `dataset/key`. */
  key: string;
  name: string;
  frequency: Frequency;
  unit?: string;
  regionCode?: string;
  /** The ordinals of the periods (see `Period`), strictly increasing. There may be gaps. */
  ordinals: Float64Array;
  /** One for each ordinal. NaN marks a period that the source lists without a value. */
  values: Float64Array;
}

/** The data of a `time-series` dataset. */
export interface SeriesCollection {
  series: Series[];
  /** Every region that a series names, and their parents. */
  regions: RegionLabel[];
}
