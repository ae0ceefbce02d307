/** Told apart with the common kinds of colour blindness, and each visible on white. */
const CATEGORIES = ['#17616b', '#d9922e', '#6aaed0', '#9a9c94', '#a8432f', '#6b5b95', '#7d9c48', '#c97fa5'];

export const colourAt = (position: number): string => CATEGORIES[position % CATEGORIES.length];

/** The rounds of an effect fade along the supply chain, and the induced one stands apart. */
export const ROUND_COLOURS = ['#12474f', '#3f9094', '#a3d1cb', '#e0a23c'];

/** Light to dark, for gains and for losses. */
export const POSITIVE = ['#e2f0ec', '#b0d8d2', '#74b7b4', '#2f7f86', '#12474f'];
export const NEGATIVE = ['#fbe9dc', '#f3c5a5', '#e29a6f', '#b0532f', '#7d2f1c'];

export const INK = '#1c2b2e';
export const MUTED = '#556568';
export const NO_DATA = '#e7e4dd';
