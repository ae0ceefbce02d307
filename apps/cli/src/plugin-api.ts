// `trama/plugin`. Every name here is promised to outside plugins for good, so each is listed, and none comes by `export *`.
import { releaseDateOf as anyReleaseDateOf, type DatasetVersion } from '@trama/model';
import { TRAMA_VERSION as VERSION } from '@trama/plugin-sdk';

/** The version of the running Trama. */
export const TRAMA_VERSION: string = VERSION;

// Plugins, methods, readers, sources and kinds
export {
  defineKind,
  defineMethod,
  definePlugin,
  defineReader,
  defineSource,
  Fit,
  stageOf,
  type Computed,
  type DatasetKind,
  type Draft,
  type ExportCell,
  type ExportPart,
  type ImportContext,
  type ImportOption,
  type ImportOptions,
  type Memo,
  type Method,
  type MethodContext,
  type MethodDefinition,
  type OpenDataset,
  type Plugin,
  type Progress,
  type Reader,
  type Sample,
  type Source,
  type SourceContext,
} from '@trama/plugin-sdk';

// Inputs and results
export {
  ChartHint,
  ChartMark,
  DatasetField,
  defineEnum,
  Field,
  Float,
  FrequencyType,
  ID,
  InputType,
  Int,
  MethodResult,
  ObjectType,
  ResultType,
  SeriesField,
  type ClassType,
  type ReferenceFieldOptions,
} from '@trama/plugin-sdk';

// Rows
export {
  Observation,
  percentOf,
  PeriodRow,
  periodRowOf,
  ratioOf,
  RegionPairRow,
  regionPairRowOf,
  RegionRow,
  regionRowOf,
  RegionSectorRow,
  SectorRow,
  sectorRowOf,
  withRegion,
  withSector,
  type RowClass,
} from '@trama/plugin-sdk';

// Resolvers
export {
  Arg,
  Args,
  ArgsType,
  checkedPage,
  Ctx,
  Dataset,
  FieldResolver,
  PageArgs,
  pageOf,
  Query,
  Region,
  Resolver,
  Root,
  Sector,
  SelectedFields,
  type ResolverContext,
} from '@trama/plugin-sdk';

// Errors, checks, notes and the words in them
export { checkPositive, checkProperFraction, checkStoppingRule, checkWhole } from '@trama/plugin-sdk';
export {
  caveat,
  checkRange,
  counted,
  didYouMean,
  figure,
  fold,
  listSome,
  note,
  TramaError,
  type ErrorCode,
  type Note,
  type Place,
} from '@trama/model';

// Datasets, and what a kind tells the catalogue
export {
  referenceOf,
  type Catalogue,
  type ColumnLabel,
  type DatasetVersion,
  type MultiplierRow,
  type MultiplierSet,
  type Origin,
  type OriginFile,
  type StoredMultiplierQuery,
} from '@trama/model';

/** The day on which a version's figures were published, or else the day on which it was stored. */
export const releaseDateOf: (version: DatasetVersion) => string = anyReleaseDateOf;

// Codes
export {
  CodeIndex,
  indexOfCodes,
  looseCode,
  type Labelled,
  type RegionLabel,
  type SectorLabel,
} from '@trama/model';

// Plain tables
export { TABLE } from '@trama/plugin-sdk';
export {
  cellOf,
  codesOf,
  columnOf,
  numberColumnOf,
  rowCountOf,
  tableOfRows,
  type Column,
  type NumberColumn,
  type Table,
  type TableCell,
  type TextColumn,
} from '@trama/model';

// Time series
export { indexOfSeries, TIME_SERIES } from '@trama/plugin-sdk';
export {
  firstDayOf,
  formatPeriod,
  lastDayOf,
  parsePeriod,
  periodOfDate,
  PERIODS_PER_YEAR,
  type Frequency,
  type Period,
  type Series,
  type SeriesCollection,
} from '@trama/model';

// Input-output and supply-use tables. Their kinds and models are in `io`.
export {
  IMPORTS,
  INCOME,
  JOBS,
  OUTPUT,
  PRODUCT_TAXES,
  rowLabelOf,
  rowNameOf,
  sizeOf,
  VALUE_ADDED,
  type Account,
  type ClassifiedLabel,
  type DenseFlows,
  type FinalDemand,
  type FinalUseLabel,
  type FinalUser,
  type Flows,
  type IoTable,
  type ProductSupply,
  type RowLabel,
  type SupplyUse,
} from '@trama/model';

export type { FileOptions, InputFile } from '@trama/files';
export type { Matrix } from '@trama/numerics';
export * as files from './public/files';
export * as io from './public/io';
export * as numerics from './public/numerics';
