import { Matrix, Labelled, FinalUser, RegionLabel, Account, DatasetKind, Table, SeriesCollection, Series, CodeIndex, Cell, InputFile, Note, Frequency, FileOptions, Sheet, Block, Period, DatasetVersion, SectorLabel, StoredMultiplierQuery, MultiplierRow, MethodResult, MethodDefinition, Origin, RowLabel, CellRange, DateCell, ErrorCell, Grid, addressOf, cellAt, columnLetters, fileAt, fileOf, isBlank, isRemark, isTotalLabel, labelAt, parseRange, placeOf, span, textOf, IoTable, Memo, columnSums, identity, matrixColumn, matrixOf, matrixRow, rowSums, rowView, scaleColumns, scaleRows, transpose, zeros, Progress } from './shared.js';
export { Catalogue, ChartHint, ChartMark, Column, ColumnLabel, Computed, DenseFlows, Draft, ErrorCode, ExportCell, ExportPart, FinalDemand, Fit, Flows, IMPORTS, INCOME, ImportContext, ImportOption, ImportOptions, JOBS, Method, MethodContext, MultiplierSet, NumberColumn, OUTPUT, OpenDataset, OriginFile, PERIODS_PER_YEAR, PRODUCT_TAXES, Place, Plugin, Reader, ResultType, Sample, Source, SourceContext, TableCell, TextColumn, TramaError, VALUE_ADDED, caveat, cellOf, checkRange, codesOf, columnOf, counted, defineKind, defineMethod, definePlugin, defineReader, defineSource, figure, firstDayOf, formatPeriod, indexOfCodes, lastDayOf, listSome, looseCode, note, numberColumnOf, parsePeriod, periodOfDate, referenceOf, rowCountOf, rowLabelOf, rowNameOf, sizeOf, stageOf, tableOfRows } from './shared.js';
import { createParameterDecorator } from 'type-graphql';
export { Arg, Args, ArgsType, ClassType, Ctx, Field, FieldResolver, Float, ID, InputType, Int, ObjectType, Query, Resolver, Root } from 'type-graphql';
interface BalanceOptions {
    readonly tolerance?: number;
    readonly absoluteTolerance?: number;
    readonly maxIterations?: number;
    readonly onIteration?: (iteration: number, residual: number) => void;
}
interface Balanced {
    readonly matrix: Matrix;
    readonly rowFactors: Float64Array;
    readonly columnFactors: Float64Array;
    readonly iterations: number;
    readonly residual: number;
}
declare function ras(seed: Matrix, rowTargets: ArrayLike<number>, columnTargets: ArrayLike<number>, options?: BalanceOptions): Balanced;
declare function gras(seed: Matrix, rowTargets: ArrayLike<number>, columnTargets: ArrayLike<number>, options?: BalanceOptions): Balanced;
interface Distribution {
    lowerTail(x: number): number;
    upperTail(x: number): number;
    quantile(probability: number): number;
    upperQuantile(probability: number): number;
}
declare const STANDARD_NORMAL: Distribution;
declare function studentT(degreesOfFreedom: number): Distribution;
declare function chiSquare(degreesOfFreedom: number): Distribution;
declare function fisherF(numeratorDegrees: number, denominatorDegrees: number): Distribution;
type NumericalErrorCode = 'NOT_CONVERGED' | 'NO_SOLUTION' | 'TOO_LARGE';
type Axis = 'row' | 'column';
interface NumericalErrorDetails {
    readonly axis?: Axis;
    readonly index?: number;
    readonly residual?: number;
}
declare class NumericalError extends Error {
    readonly name = "NumericalError";
    readonly code: NumericalErrorCode;
    readonly axis?: Axis;
    readonly index?: number;
    readonly residual?: number;
    constructor(code: NumericalErrorCode, message: string, details?: NumericalErrorDetails);
}
declare class RankDeficiencyError extends NumericalError {
    readonly dependsOn: readonly number[];
    readonly index: number;
    constructor(index: number, dependsOn: readonly number[]);
}
interface LeastSquaresSolution {
    coefficients: Float64Array;
    residualSumOfSquares: number;
    effects: Float64Array;
}
interface LeastSquares {
    solutions: LeastSquaresSolution[];
    inverseFactor: Matrix;
    independence: number;
}
declare function leastSquares(columns: readonly Float64Array[], responses: readonly Float64Array[]): LeastSquares;
declare function residualsOf(columns: readonly Float64Array[], response: Float64Array, coefficients: ArrayLike<number>): Float64Array;
interface ProgressOptions {
    readonly onProgress?: (fraction: number) => void;
}
interface InvertOptions extends ProgressOptions {
    readonly overwrite?: boolean;
}
interface LuFactors {
    readonly size: number;
    solve(b: Float64Array): Float64Array;
    solveTransposed(b: Float64Array): Float64Array;
    solveMatrix(b: Matrix, options?: ProgressOptions): Matrix;
    inverse(options?: ProgressOptions): Matrix;
}
declare function factorLu(matrix: Matrix, options?: ProgressOptions): LuFactors;
declare function invert(matrix: Matrix, options?: InvertOptions): Matrix;
declare function multiplyVector(matrix: Matrix, vector: Float64Array): Float64Array;
declare function multiplyTransposedVector(matrix: Matrix, vector: Float64Array): Float64Array;
interface MultiplyOptions {
    readonly transposeLeft?: boolean;
    readonly transposeRight?: boolean;
}
declare function multiply(left: Matrix, right: Matrix, options?: MultiplyOptions): Matrix;
declare function quantile(sortedValues: ArrayLike<number>, probability: number): number;
interface Random {
    uniform(): number;
    normal(): number;
    integer(below: number): number;
}
declare function seededRandom(seed: number): Random;
declare function sum(values: ArrayLike<number>): number;
declare function dot(a: ArrayLike<number>, b: ArrayLike<number>): number;
declare function maxAbs(values: ArrayLike<number>): number;
declare function addScaled(target: Float64Array, factor: number, source: Float64Array): void;
declare function times(first: Float64Array, second: Float64Array): Float64Array;
interface ClassifiedLabel extends Labelled {
    partOf?: string;
}
interface FinalUseLabel extends Labelled {
    user: FinalUser;
}
interface ProductSupply {
    imports: Float64Array;
    taxes: Float64Array;
    importDuty?: Float64Array;
    tradeMargin: Float64Array;
    transportMargin: Float64Array;
}
interface SupplyUse {
    region: RegionLabel;
    unit: string;
    year?: number;
    products: ClassifiedLabel[];
    sectors: ClassifiedLabel[];
    finalUses: FinalUseLabel[];
    make: Matrix;
    supply: ProductSupply;
    use: Matrix;
    accounts: Account[];
}
declare function fold(text: string): string;
declare function didYouMean(typed: string, candidates: readonly string[]): string;
declare function checkWhole(name: string, value: number, least: number, most?: number): void;
declare function checkPositive(name: string, value: number): void;
declare function checkProperFraction(name: string, value: number): void;
declare function checkStoppingRule({ tolerance, maxIterations }: {
    tolerance?: number;
    maxIterations?: number;
}, { tightest, loosest }?: {
    tightest?: number;
    loosest?: number;
}): void;
interface ReferenceFieldOptions {
    description: string;
    nullable?: boolean;
    list?: boolean;
    vintages?: boolean;
}
declare function DatasetField(kinds: DatasetKind | readonly DatasetKind[], options: ReferenceFieldOptions): PropertyDecorator;
declare function SeriesField(options: ReferenceFieldOptions): PropertyDecorator;
declare function defineEnum<Value extends string>(name: string, description: string, descriptions: Record<Value, string>): {
    readonly [V in Value]: V;
};
declare const TABLE: DatasetKind<Table>;
declare const TIME_SERIES: DatasetKind<SeriesCollection>;
declare function indexOfSeries(series: readonly Pick<Series, 'key' | 'name'>[]): CodeIndex;
declare class PageArgs {
    limit?: number | null;
    offset?: number | null;
}
declare function checkedPage({ limit, offset }: PageArgs): {
    limit?: number;
    offset: number;
};
declare function pageOf<Row>(rows: readonly Row[], page: PageArgs): Row[];
type Decimal = 'point' | 'comma';
declare function parseNumber(text: string, decimal: Decimal): number | undefined;
declare function looksNumeric(cell: Cell | undefined): boolean;
declare function isMissing(cell: Cell | undefined): boolean;
interface DownloadOptions {
    name?: string;
    cacheFolder?: string;
    maxAge?: number;
    check?: (file: InputFile) => unknown;
    acceptPage?: boolean;
    acceptStatuses?: readonly number[];
    progress?(fraction: number, step: string): void;
    timeout?: number;
    attempts?: number;
    retryDelay?: number;
    redirectHosts?: readonly string[];
    maxBytes?: number;
}
declare function download(address: string, options?: DownloadOptions): Promise<InputFile>;
declare function decodeText(file: InputFile, encoding?: string): {
    text: string;
    notes: Note[];
};
declare function looksLikePeriod(cell: Cell | undefined): boolean;
declare function parseFrequency(option: string | undefined): Frequency | undefined;
declare function parseJson(file: InputFile, encoding?: string): unknown;
interface NumberOptions extends FileOptions {
    dash?: 'zero' | 'missing';
    percent?: 'fraction' | 'refuse';
    missingMarks?: readonly string[];
}
interface NumberReader {
    (row: number, column: number): number | null;
    readonly decimal: Decimal;
    readonly notes: readonly Note[];
}
declare function numberReader(sheet: Sheet, cellsToJudgeBy: Block, options?: NumberOptions): NumberReader;
declare function openSheets(file: InputFile, options?: FileOptions): Promise<Sheet[]>;
declare function sheetNamed(sheets: readonly Sheet[], wanted: string): Sheet;
interface PeriodOptions extends FileOptions {
    frequency?: string;
}
interface Periods {
    frequency: Frequency;
    periods: Period[];
    notes: Note[];
}
declare function readPeriods(sheet: Sheet, block: Block, options?: PeriodOptions): Periods;
declare function unpack(files: readonly InputFile[]): InputFile[];
declare function filesUnder(path: string): InputFile[];
declare function ratioOf(part: number | null, whole: number | null): number | null;
declare function percentOf(part: number | null, whole: number | null): number | null;
interface ResolverContext {
    version(reference: string, kind?: DatasetKind): Promise<DatasetVersion>;
    regions(dataset: DatasetVersion): Promise<RegionLabel[]>;
    sectors(dataset: DatasetVersion): Promise<SectorLabel[]>;
    storedMultipliers(dataset: DatasetVersion, query: StoredMultiplierQuery): Promise<MultiplierRow[] | undefined>;
    run<Input extends object, Result extends MethodResult, Data>(method: MethodDefinition<Input, Result, Data>, input: Partial<Input>): Promise<Result>;
}
declare function SelectedFields(): ReturnType<typeof createParameterDecorator>;
declare class Dataset implements DatasetVersion {
    id: string;
    kindVersion: number;
    origin: Origin;
    createdAt: Date;
    name: string;
    version: number;
    kind: string;
    summary: string;
    notes: Note[];
}
declare class Region implements RegionLabel {
    code: string;
    name: string;
    aliases: string[];
    parentCode?: string;
    dataset: Dataset;
}
declare class Sector implements SectorLabel {
    code: string;
    name: string;
    dataset: Dataset;
}
declare const FrequencyType: {
    readonly ANNUAL: "ANNUAL";
    readonly QUARTERLY: "QUARTERLY";
    readonly MONTHLY: "MONTHLY";
    readonly DAILY: "DAILY";
};
declare abstract class PeriodRow {
    period: string;
    date: string;
}
declare function periodRowOf(period: Period): PeriodRow;
declare class Observation extends PeriodRow {
    value: number | null;
}
type RowClass<Row extends object = object> = abstract new () => Row;
declare abstract class RegionRow {
    regionCode: string;
    regionName: string;
}
declare abstract class SectorRow {
    sectorCode: string;
    sectorName: string;
}
declare function withRegion<Row extends object>(base: RowClass<Row>): RowClass<Row & RegionRow>;
declare function withSector<Row extends object>(base: RowClass<Row>): RowClass<Row & SectorRow>;
declare const RegionSectorRow_base: RowClass<RegionRow & SectorRow>;
declare abstract class RegionSectorRow extends RegionSectorRow_base implements RowLabel {
}
declare abstract class RegionPairRow {
    originCode: string;
    originName: string;
    destinationCode: string;
    destinationName: string;
}
declare function regionRowOf({ code, name }: Labelled): RegionRow;
declare function sectorRowOf({ code, name }: Labelled): SectorRow;
declare function regionPairRowOf(origin: Labelled, destination: Labelled): RegionPairRow;
declare const files_Block: typeof Block;
declare const files_Cell: typeof Cell;
declare const files_CellRange: typeof CellRange;
declare const files_DateCell: typeof DateCell;
type files_Decimal = Decimal;
type files_DownloadOptions = DownloadOptions;
declare const files_ErrorCell: typeof ErrorCell;
declare const files_FileOptions: typeof FileOptions;
declare const files_Grid: typeof Grid;
declare const files_InputFile: typeof InputFile;
type files_NumberOptions = NumberOptions;
type files_NumberReader = NumberReader;
type files_PeriodOptions = PeriodOptions;
type files_Periods = Periods;
declare const files_Sheet: typeof Sheet;
declare const files_addressOf: typeof addressOf;
declare const files_cellAt: typeof cellAt;
declare const files_columnLetters: typeof columnLetters;
declare const files_decodeText: typeof decodeText;
declare const files_download: typeof download;
declare const files_fileAt: typeof fileAt;
declare const files_fileOf: typeof fileOf;
declare const files_filesUnder: typeof filesUnder;
declare const files_isBlank: typeof isBlank;
declare const files_isMissing: typeof isMissing;
declare const files_isRemark: typeof isRemark;
declare const files_isTotalLabel: typeof isTotalLabel;
declare const files_labelAt: typeof labelAt;
declare const files_looksLikePeriod: typeof looksLikePeriod;
declare const files_looksNumeric: typeof looksNumeric;
declare const files_numberReader: typeof numberReader;
declare const files_openSheets: typeof openSheets;
declare const files_parseFrequency: typeof parseFrequency;
declare const files_parseJson: typeof parseJson;
declare const files_parseNumber: typeof parseNumber;
declare const files_parseRange: typeof parseRange;
declare const files_placeOf: typeof placeOf;
declare const files_readPeriods: typeof readPeriods;
declare const files_sheetNamed: typeof sheetNamed;
declare const files_span: typeof span;
declare const files_textOf: typeof textOf;
declare const files_unpack: typeof unpack;
declare namespace files {
    export { files_Block as Block, files_Cell as Cell, files_CellRange as CellRange, files_DateCell as DateCell, files_ErrorCell as ErrorCell, files_FileOptions as FileOptions, files_Grid as Grid, files_InputFile as InputFile, files_Sheet as Sheet, files_addressOf as addressOf, files_cellAt as cellAt, files_columnLetters as columnLetters, files_decodeText as decodeText, files_download as download, files_fileAt as fileAt, files_fileOf as fileOf, files_filesUnder as filesUnder, files_isBlank as isBlank, files_isMissing as isMissing, files_isRemark as isRemark, files_isTotalLabel as isTotalLabel, files_labelAt as labelAt, files_looksLikePeriod as looksLikePeriod, files_looksNumeric as looksNumeric, files_numberReader as numberReader, files_openSheets as openSheets, files_parseFrequency as parseFrequency, files_parseJson as parseJson, files_parseNumber as parseNumber, files_parseRange as parseRange, files_placeOf as placeOf, files_readPeriods as readPeriods, files_sheetNamed as sheetNamed, files_span as span, files_textOf as textOf, files_unpack as unpack };
    export type { files_Decimal as Decimal, files_DownloadOptions as DownloadOptions, files_NumberOptions as NumberOptions, files_NumberReader as NumberReader, files_PeriodOptions as PeriodOptions, files_Periods as Periods };
}
interface LeontiefSolver {
    requiredOutput(demand: Float64Array): Float64Array;
    embodied(intensity: Float64Array): Float64Array;
}
interface TableSource {
    data: IoTable;
    memo?: Memo;
}
declare const Closure: {
    readonly OPEN: "OPEN";
    readonly HOUSEHOLDS: "HOUSEHOLDS";
};
type Closure = keyof typeof Closure;
interface ClosureChoice {
    closure: Closure;
    propensityToConsume?: number;
}
declare abstract class IoInput {
    dataset: string;
}
declare abstract class ClosureInput extends IoInput {
    closure: Closure;
    propensityToConsume?: number;
}
declare class Shock {
    region?: string;
    sector: string;
    amount: number;
}
declare const SUPPLY_USE: DatasetKind<SupplyUse>;
declare function totalFinalDemand(table: IoTable): Float64Array;
declare function fitsDense(table: IoTable): boolean;
declare function wholeFlowsOf(table: IoTable): Matrix;
declare const IO_TABLE: DatasetKind<IoTable>;
type Labels = Pick<IoTable, 'regions' | 'sectors'>;
declare class RowIndex {
    private readonly table;
    readonly regions: CodeIndex;
    readonly sectors: CodeIndex;
    constructor(table: Labels);
    rowOf({ region, sector }: {
        region?: string;
        sector: string;
    }): number;
    select({ regions, sectors }: {
        regions?: readonly string[];
        sectors?: readonly string[];
    }): number[];
}
declare function regionOfRow(table: Labels, row: number): number;
declare function sumByRegion(table: Labels, values: Float64Array): Float64Array;
declare function sumBySector(table: Labels, values: Float64Array): Float64Array;
declare function variablesOf(table: IoTable): Account[];
declare function variableOf(table: IoTable, code: string): Account;
declare function selectVariables(table: IoTable, codes?: readonly string[]): Account[];
declare function intensityOf(table: IoTable, variable: Account): Float64Array;
interface Operator {
    readonly size: number;
    apply(vector: Float64Array): Float64Array;
    applyTransposed(vector: Float64Array): Float64Array;
}
declare const denseOperator: (matrix: Matrix, columnFactors?: Float64Array) => Operator;
declare const solveFixedPoint: (operator: Operator, b: Float64Array, options?: {
    tolerance?: number;
    maxIterations?: number;
}) => {
    readonly x: Float64Array;
    readonly iterations: number;
    readonly residual: number;
};
type numerics_BalanceOptions = BalanceOptions;
type numerics_Balanced = Balanced;
type numerics_Distribution = Distribution;
type numerics_InvertOptions = InvertOptions;
type numerics_LeastSquares = LeastSquares;
type numerics_LeastSquaresSolution = LeastSquaresSolution;
type numerics_LuFactors = LuFactors;
declare const numerics_Matrix: typeof Matrix;
type numerics_MultiplyOptions = MultiplyOptions;
type numerics_NumericalError = NumericalError;
declare const numerics_NumericalError: typeof NumericalError;
type numerics_Operator = Operator;
type numerics_ProgressOptions = ProgressOptions;
type numerics_Random = Random;
type numerics_RankDeficiencyError = RankDeficiencyError;
declare const numerics_RankDeficiencyError: typeof RankDeficiencyError;
declare const numerics_STANDARD_NORMAL: typeof STANDARD_NORMAL;
declare const numerics_addScaled: typeof addScaled;
declare const numerics_chiSquare: typeof chiSquare;
declare const numerics_columnSums: typeof columnSums;
declare const numerics_denseOperator: typeof denseOperator;
declare const numerics_dot: typeof dot;
declare const numerics_factorLu: typeof factorLu;
declare const numerics_fisherF: typeof fisherF;
declare const numerics_gras: typeof gras;
declare const numerics_identity: typeof identity;
declare const numerics_invert: typeof invert;
declare const numerics_leastSquares: typeof leastSquares;
declare const numerics_matrixColumn: typeof matrixColumn;
declare const numerics_matrixOf: typeof matrixOf;
declare const numerics_matrixRow: typeof matrixRow;
declare const numerics_maxAbs: typeof maxAbs;
declare const numerics_multiply: typeof multiply;
declare const numerics_multiplyTransposedVector: typeof multiplyTransposedVector;
declare const numerics_multiplyVector: typeof multiplyVector;
declare const numerics_quantile: typeof quantile;
declare const numerics_ras: typeof ras;
declare const numerics_residualsOf: typeof residualsOf;
declare const numerics_rowSums: typeof rowSums;
declare const numerics_rowView: typeof rowView;
declare const numerics_scaleColumns: typeof scaleColumns;
declare const numerics_scaleRows: typeof scaleRows;
declare const numerics_seededRandom: typeof seededRandom;
declare const numerics_solveFixedPoint: typeof solveFixedPoint;
declare const numerics_studentT: typeof studentT;
declare const numerics_sum: typeof sum;
declare const numerics_times: typeof times;
declare const numerics_transpose: typeof transpose;
declare const numerics_zeros: typeof zeros;
declare namespace numerics {
    export { numerics_Matrix as Matrix, numerics_NumericalError as NumericalError, numerics_RankDeficiencyError as RankDeficiencyError, numerics_STANDARD_NORMAL as STANDARD_NORMAL, numerics_addScaled as addScaled, numerics_chiSquare as chiSquare, numerics_columnSums as columnSums, numerics_denseOperator as denseOperator, numerics_dot as dot, numerics_factorLu as factorLu, numerics_fisherF as fisherF, numerics_gras as gras, numerics_identity as identity, numerics_invert as invert, numerics_leastSquares as leastSquares, numerics_matrixColumn as matrixColumn, numerics_matrixOf as matrixOf, numerics_matrixRow as matrixRow, numerics_maxAbs as maxAbs, numerics_multiply as multiply, numerics_multiplyTransposedVector as multiplyTransposedVector, numerics_multiplyVector as multiplyVector, numerics_quantile as quantile, numerics_ras as ras, numerics_residualsOf as residualsOf, numerics_rowSums as rowSums, numerics_rowView as rowView, numerics_scaleColumns as scaleColumns, numerics_scaleRows as scaleRows, numerics_seededRandom as seededRandom, numerics_solveFixedPoint as solveFixedPoint, numerics_studentT as studentT, numerics_sum as sum, numerics_times as times, numerics_transpose as transpose, numerics_zeros as zeros };
    export type { numerics_BalanceOptions as BalanceOptions, numerics_Balanced as Balanced, numerics_Distribution as Distribution, numerics_InvertOptions as InvertOptions, numerics_LeastSquares as LeastSquares, numerics_LeastSquaresSolution as LeastSquaresSolution, numerics_LuFactors as LuFactors, numerics_MultiplyOptions as MultiplyOptions, numerics_Operator as Operator, numerics_ProgressOptions as ProgressOptions, numerics_Random as Random };
}
interface LeontiefModel extends LeontiefSolver {
    readonly table: IoTable;
    readonly size: number;
    readonly coefficients: Operator;
    solverFor(count: number): LeontiefSolver;
    denseCoefficients(): Matrix;
    inverse(progress?: Progress): Matrix;
}
interface Economy {
    open: LeontiefModel;
    closed: LeontiefModel;
    notes: Note[];
}
declare const openModel: (source: TableSource) => LeontiefModel;
declare const economyOf: (source: TableSource, choice: ClosureChoice) => Economy;
type io_Closure = Closure;
type io_ClosureChoice = ClosureChoice;
type io_ClosureInput = ClosureInput;
declare const io_ClosureInput: typeof ClosureInput;
type io_Economy = Economy;
declare const io_IO_TABLE: typeof IO_TABLE;
type io_IoInput = IoInput;
declare const io_IoInput: typeof IoInput;
type io_LeontiefModel = LeontiefModel;
type io_LeontiefSolver = LeontiefSolver;
type io_RowIndex = RowIndex;
declare const io_RowIndex: typeof RowIndex;
declare const io_SUPPLY_USE: typeof SUPPLY_USE;
type io_Shock = Shock;
declare const io_Shock: typeof Shock;
type io_TableSource = TableSource;
declare const io_economyOf: typeof economyOf;
declare const io_fitsDense: typeof fitsDense;
declare const io_intensityOf: typeof intensityOf;
declare const io_openModel: typeof openModel;
declare const io_regionOfRow: typeof regionOfRow;
declare const io_selectVariables: typeof selectVariables;
declare const io_sumByRegion: typeof sumByRegion;
declare const io_sumBySector: typeof sumBySector;
declare const io_totalFinalDemand: typeof totalFinalDemand;
declare const io_variableOf: typeof variableOf;
declare const io_variablesOf: typeof variablesOf;
declare const io_wholeFlowsOf: typeof wholeFlowsOf;
declare namespace io {
    export { io_ClosureInput as ClosureInput, io_IO_TABLE as IO_TABLE, io_IoInput as IoInput, io_RowIndex as RowIndex, io_SUPPLY_USE as SUPPLY_USE, io_Shock as Shock, io_economyOf as economyOf, io_fitsDense as fitsDense, io_intensityOf as intensityOf, io_openModel as openModel, io_regionOfRow as regionOfRow, io_selectVariables as selectVariables, io_sumByRegion as sumByRegion, io_sumBySector as sumBySector, io_totalFinalDemand as totalFinalDemand, io_variableOf as variableOf, io_variablesOf as variablesOf, io_wholeFlowsOf as wholeFlowsOf };
    export type { io_Closure as Closure, io_ClosureChoice as ClosureChoice, io_Economy as Economy, io_LeontiefModel as LeontiefModel, io_LeontiefSolver as LeontiefSolver, io_TableSource as TableSource };
}
declare const TRAMA_VERSION: string;
declare const releaseDateOf: (version: DatasetVersion) => string;
export { Account, CodeIndex, Dataset, DatasetField, DatasetKind, DatasetVersion, FileOptions, FinalUser, Frequency, FrequencyType, InputFile, IoTable, Labelled, Matrix, Memo, MethodDefinition, MethodResult, MultiplierRow, Note, Observation, Origin, PageArgs, Period, PeriodRow, Progress, Region, RegionLabel, RegionPairRow, RegionRow, RegionSectorRow, RowLabel, Sector, SectorLabel, SectorRow, SelectedFields, Series, SeriesCollection, SeriesField, StoredMultiplierQuery, TABLE, TIME_SERIES, TRAMA_VERSION, Table, checkPositive, checkProperFraction, checkStoppingRule, checkWhole, checkedPage, defineEnum, didYouMean, files, fold, indexOfSeries, io, numerics, pageOf, percentOf, periodRowOf, ratioOf, regionPairRowOf, regionRowOf, releaseDateOf, sectorRowOf, withRegion, withSector };
export type { ClassifiedLabel, FinalUseLabel, ProductSupply, ReferenceFieldOptions, ResolverContext, RowClass, SupplyUse };
