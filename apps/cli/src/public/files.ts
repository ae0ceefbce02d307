// `files` of `trama/plugin`: from bytes to cells, numbers and periods.

// Files
export {
  decodeText,
  download,
  fileAt,
  fileOf,
  filesUnder,
  parseJson,
  unpack,
  type DownloadOptions,
  type FileOptions,
  type InputFile,
} from '@trama/files';

// Sheets and cells
export {
  addressOf,
  cellAt,
  columnLetters,
  isBlank,
  isRemark,
  isTotalLabel,
  labelAt,
  openSheets,
  parseRange,
  placeOf,
  sheetNamed,
  span,
  textOf,
  type Block,
  type Cell,
  type CellRange,
  type DateCell,
  type ErrorCell,
  type Grid,
  type Sheet,
} from '@trama/files';

// Numbers and periods as people write them
export {
  isMissing,
  looksLikePeriod,
  looksNumeric,
  numberReader,
  parseFrequency,
  parseNumber,
  readPeriods,
  type Decimal,
  type NumberOptions,
  type NumberReader,
  type PeriodOptions,
  type Periods,
} from '@trama/files';
