export { checkCells, countTogether, pastLimit } from './allowance';
export * from './column-type';
export { decimalCandidates } from './decimal';
export * from './download';
export { decodeText, wholeUtf8Length } from './encoding';
export { FREQUENCIES, frequencyOfDates, parseFrequency } from './frequency';
export { isGzip } from './gzip';
export { fileAt, fileOf, type InputFile } from './input-file';
export { parseJson } from './json';
export * from './number-text';
export * from './numbers';
export * from './open-sheets';
export * from './options';
export { looksLikePeriod, monthOf, quarterOf, type WrittenPeriod } from './period-text';
export * from './periods';
export {
  addressOf,
  columnLetters,
  gridOf,
  parseRange,
  span,
  type Block,
  type CellRange,
  type Grid,
} from './ranges';
export * from './sheet';
export { filesUnder, unpack, unpackAnew } from './unpack';
export * from './write-csv';
export * from './write-parquet';
export * from './write-table';
export { writeXlsx } from './write-xlsx';
export * from './write-xlsx-stream';
export * from './written-periods';
