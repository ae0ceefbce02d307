import { ClassType } from 'type-graphql';
type ErrorCode = 'BAD_INPUT' | 'NOT_FOUND' | 'UNKNOWN_CODE' | 'WRONG_KIND' | 'MISSING_DATA' | 'UNREADABLE_FILE' | 'UNRECOGNISED_LAYOUT' | 'AMBIGUOUS' | 'BAD_CELL' | 'DUPLICATE_CODE' | 'UNBALANCED' | 'NO_SOLUTION' | 'NOT_CONVERGED' | 'TOO_LARGE' | 'TIMED_OUT' | 'BUSY' | 'UNAUTHENTICATED' | 'FORBIDDEN' | 'IN_USE' | 'CANCELLED' | 'INTERRUPTED' | 'STORE_ERROR' | 'PLUGIN_ERROR' | 'INTERNAL_ERROR' | (string & Record<never, never>);
interface Place {
    file?: string;
    sheet?: string;
    cell?: string;
    line?: number;
    region?: string;
    sector?: string;
}
interface ErrorReport {
    code: ErrorCode;
    message: string;
    place?: Place;
}
declare class TramaError extends Error {
    readonly code: ErrorCode;
    readonly place?: Place | undefined;
    readonly name = "TramaError";
    constructor(code: ErrorCode, cause: string, place?: Place | undefined);
    static fromReport({ code, message, place }: ErrorReport): TramaError;
}
declare function checkRange(name: string, value: number, least: number, most?: number): void;
interface Matrix {
    readonly rows: number;
    readonly columns: number;
    readonly values: Float64Array;
}
declare function zeros(rows: number, columns: number): Matrix;
declare function matrixOf(rows: readonly ArrayLike<number>[]): Matrix;
declare function identity(size: number): Matrix;
declare function transpose(matrix: Matrix): Matrix;
declare function rowView({ columns, values }: Matrix, row: number): Float64Array;
declare function matrixRow(matrix: Matrix, row: number): Float64Array;
declare function matrixColumn(matrix: Matrix, column: number): Float64Array;
declare function rowSums(matrix: Matrix): Float64Array;
declare function columnSums(matrix: Matrix): Float64Array;
declare function scaleRows(matrix: Matrix, factors: ArrayLike<number>): Matrix;
declare function scaleColumns(matrix: Matrix, factors: ArrayLike<number>): Matrix;
interface Labelled {
    code: string;
    name: string;
    aliases?: string[];
}
type SectorLabel = Labelled;
interface RegionLabel extends Labelled {
    parentCode?: string;
}
declare function looseCode(code: string): string;
declare class CodeIndex<T extends Labelled = Labelled> {
    readonly labels: readonly T[];
    private readonly noun;
    private readonly exact;
    private fallbacks?;
    constructor(labels: readonly T[], noun: string);
    find(text: string, place?: Place): number | undefined;
    positionOf(text: string, place?: Place): number;
    get(text: string, place?: Place): T;
    select(texts?: readonly string[] | null): number[];
    private indexBy;
    private suggest;
}
declare function indexOfCodes(codes: readonly string[], noun: string): CodeIndex;
type FinalUser = 'households' | 'nonProfits' | 'government' | 'investment' | 'inventories' | 'exports' | 'other';
interface FinalDemand extends Labelled {
    user: FinalUser;
    regionCode?: string;
    values: Float64Array;
    demandByRegion?: Float64Array;
}
declare const OUTPUT = "output";
declare const VALUE_ADDED = "valueAdded";
declare const INCOME = "income";
declare const JOBS = "jobs";
declare const IMPORTS = "imports";
declare const PRODUCT_TAXES = "productTaxes";
interface Account extends Labelled {
    unit: string;
    values: Float64Array;
}
interface DenseFlows {
    form: 'dense';
    matrix: Matrix;
}
type Impedance = {
    form: 'coordinates';
    latitudes: Float64Array;
    longitudes: Float64Array;
} | {
    form: 'matrix';
    matrix: Matrix;
};
interface Sourcing {
    impedance: Impedance;
    exponent: number;
    origin: Float64Array;
    destination: Float64Array;
    local: Float64Array;
}
interface FactoredFlows {
    form: 'factored';
    sourcing: Sourcing;
    technology: Matrix;
    purchases: Float64Array;
}
type Flows = DenseFlows | FactoredFlows;
interface UseLayers {
    domestic: Matrix;
    imports: Matrix;
    taxes: Matrix;
    tradeMargin: Matrix;
    transportMargin: Matrix;
}
interface ProductDetail {
    products: Labelled[];
    make: Matrix;
    use: Matrix;
    layers: UseLayers;
}
interface IoTable {
    regions: RegionLabel[];
    sectors: SectorLabel[];
    unit: string;
    year?: number;
    flows: Flows;
    output: Float64Array;
    finalDemand: FinalDemand[];
    accounts: Account[];
    productDetail?: ProductDetail;
}
declare function sizeOf(table: Pick<IoTable, 'regions' | 'sectors'>): number;
interface RowLabel {
    regionCode: string;
    regionName: string;
    sectorCode: string;
    sectorName: string;
}
declare function rowLabelOf({ regions, sectors }: Pick<IoTable, 'regions' | 'sectors'>, row: number): RowLabel;
declare function rowNameOf(table: Pick<IoTable, 'regions' | 'sectors'>, row: number): string;
type Json = string | number | boolean | null | Json[] | {
    [key: string]: Json;
};
interface Note {
    code: string;
    message: string;
    caveat?: true;
}
declare function note(code: string, message: string): Note;
declare function caveat(code: string, message: string): Note;
declare function listSome(items: readonly string[], most?: number): string;
declare function counted(count: number, singular: string, plural?: string): string;
declare function figure(value: number, significantDigits?: number): string;
interface NumberColumn {
    name: string;
    type: 'number';
    values: Float64Array;
}
interface TextColumn {
    name: string;
    type: 'text';
    values: (string | null)[];
}
type Column = NumberColumn | TextColumn;
interface Table {
    columns: Column[];
    regions?: RegionLabel[];
}
type TableCell = string | number | null;
declare function rowCountOf(table: Table): number;
declare function cellOf(column: Column, row: number): TableCell;
declare function columnOf(table: Table, name: string): Column;
declare function numberColumnOf(table: Table, name: string): NumberColumn;
declare function codesOf(column: Column): (string | null)[];
declare function tableOfRows(rows: readonly Readonly<Record<string, TableCell | boolean | undefined>>[]): Table;
type Frequency = 'ANNUAL' | 'QUARTERLY' | 'MONTHLY' | 'DAILY';
interface Period {
    frequency: Frequency;
    ordinal: number;
}
declare const PERIODS_PER_YEAR: {
    readonly ANNUAL: 1;
    readonly QUARTERLY: 4;
    readonly MONTHLY: 12;
};
declare function periodOfDate(frequency: Frequency, year: number, month?: number, day?: number): Period | undefined;
declare function firstDayOf({ frequency, ordinal }: Period): string;
declare function formatPeriod(period: Period): string;
declare function lastDayOf({ frequency, ordinal }: Period): string;
declare function parsePeriod(text: string): Period;
interface Series {
    key: string;
    name: string;
    frequency: Frequency;
    unit?: string;
    regionCode?: string;
    ordinals: Float64Array;
    values: Float64Array;
}
interface SeriesCollection {
    series: Series[];
    regions: RegionLabel[];
}
interface OriginFile {
    name: string;
    bytes: number;
    sha256: string;
}
interface Origin {
    plugin: string;
    pluginVersion: string;
    sample?: true;
    format?: string;
    source?: string;
    files?: OriginFile[];
    method?: string;
    input?: Json;
    datasets?: string[];
    citation?: string;
    releaseDate?: string;
}
interface DatasetVersion {
    id: string;
    name: string;
    version: number;
    kind: string;
    kindVersion: number;
    summary: string;
    notes: Note[];
    origin: Origin;
    createdAt: Date;
}
declare function referenceOf({ name, version }: Pick<DatasetVersion, 'name' | 'version'>): string;
interface MultiplierRow extends RowLabel {
    variable: string;
    unit: string;
    initial: number;
    direct: number;
    indirect: number;
    induced: number;
    total: number;
    local: number | null;
    spillover: number | null;
    ratio: number | null;
}
interface MultiplierSet {
    variable: string;
    closure: string;
    computedBy: string;
    rows: MultiplierRow[];
}
interface StoredMultiplierQuery {
    variable: string;
    closure: string;
    computedBy: string;
    regionCodes?: readonly string[];
    sectorCodes?: readonly string[];
    limit?: number;
    offset?: number;
}
type ColumnLabel = Pick<Column, 'name' | 'type'>;
interface Catalogue {
    regions?: RegionLabel[];
    sectors?: SectorLabel[];
    columns?: ColumnLabel[];
    series?: Series[];
    multipliers?: MultiplierSet[];
}
type ExportCell = string | number | boolean | null;
interface ExportPart<Data> {
    name: string;
    description: string;
    rows(data: Data): Iterable<readonly ExportCell[]>;
}
interface DatasetKind<Data = unknown> {
    name: string;
    description: string;
    version: number;
    upgrade?(data: unknown, storedVersion: number): Data;
    check(data: Data): Note[];
    summarise(data: Data): string;
    catalogue?(data: Data): Catalogue;
    exports: readonly ExportPart<Data>[];
}
declare function defineKind<Data>(kind: DatasetKind<Data>): DatasetKind<Data>;
interface Draft<Data = unknown> {
    kind: DatasetKind<Data>;
    data: Data;
    notes: Note[];
    citation?: string;
    releaseDate?: string;
}
type Progress = (fraction: number, step?: string) => void;
declare function stageOf(progress: Progress, from: number, to: number, stage?: string): Progress;
declare const ChartMark: {
    readonly BAR: "BAR";
    readonly LINE: "LINE";
    readonly SCATTER: "SCATTER";
    readonly MAP: "MAP";
    readonly HEATMAP: "HEATMAP";
};
type ChartMark = keyof typeof ChartMark;
declare class ChartHint {
    title: string;
    mark: ChartMark;
    rows: string;
    x: string;
    y: string[];
    series?: string;
    facets?: string[];
    lower?: string;
    upper?: string;
    label?: string;
}
declare abstract class MethodResult {
    notes: Note[];
    datasets: string[];
}
declare function ResultType(description: string): ClassDecorator;
type Memo = <Value extends object>(key: string, bytes: number, make: () => Value) => Value;
interface OpenDataset<Data> extends DatasetVersion {
    data: Data;
    memo: Memo;
}
interface MethodContext {
    dataset<Data>(kind: DatasetKind<Data>, reference: string): Promise<OpenDataset<Data>>;
    series(reference: string): Promise<Series>;
    vintages(reference: string): DatasetVersion[];
    progress: Progress;
}
type OrDeferred<Value> = Value extends readonly unknown[] ? Value | (() => Value) : Value;
type Computed<Result extends MethodResult, Data = never> = {
    [Name in keyof Result as Exclude<Name, keyof MethodResult>]: OrDeferred<Result[Name]>;
} & Pick<MethodResult, 'notes'> & ([
    Data
] extends [
    never
] ? unknown : {
    yielded: Data;
});
interface MethodDefinition<Input extends object, Result extends MethodResult, Data = never> {
    name: string;
    description: string;
    input: ClassType<Input>;
    result: ClassType<Result>;
    yields?: DatasetKind<Data>;
    mainRows?: keyof Result & string;
    charts?: readonly ChartHint[];
    example?: Partial<Input>;
    run(input: Input, context: MethodContext): Computed<Result, NoInfer<Data>> | Promise<Computed<Result, NoInfer<Data>>>;
}
interface Method {
    name: string;
    description: string;
    input: ClassType;
    result: ClassType;
    yields?: DatasetKind;
    mainRows?: string;
    charts?: readonly ChartHint[];
    example?: object;
    run(input: object, context: MethodContext): object | Promise<object>;
}
declare function defineMethod<Input extends object, Result extends MethodResult, Data = never>(method: MethodDefinition<Input, Result, Data>): MethodDefinition<Input, Result, Data>;
interface InputFile {
    readonly name: string;
    readonly size: number;
    readonly path?: string;
    head(count: number): Uint8Array;
    bytes(): Uint8Array;
}
declare function fileOf(name: string, content: Uint8Array | string): InputFile;
declare function fileAt(path: string, name?: string): InputFile;
interface CellRange {
    top: number;
    left: number;
    bottom: number;
    right: number;
}
interface Grid {
    rows: readonly number[];
    columns: readonly number[];
}
type Block = CellRange | Grid;
declare function span(first: number, last: number): number[];
declare function columnLetters(column: number): string;
declare function addressOf(row: number, column: number): string;
declare function parseRange(text: string): CellRange;
interface DateCell {
    readonly type: 'date';
    readonly text: string;
}
interface ErrorCell {
    readonly type: 'error';
    readonly text: string;
}
type Cell = string | number | boolean | null | DateCell | ErrorCell;
interface TextSource {
    readonly delimiter: string;
    readonly lines: readonly number[];
    readonly endsWithLineBreak: boolean;
}
interface Sheet {
    readonly file: string;
    readonly name: string;
    readonly hidden: boolean;
    readonly rows: readonly (readonly Cell[])[];
    readonly width: number;
    readonly merges: readonly CellRange[];
    readonly notes: readonly Note[];
    readonly text?: TextSource;
}
interface FileOptions {
    encoding?: string;
    delimiter?: string;
    decimal?: string;
    dateOrder?: string;
    sheet?: string;
}
declare function cellAt(sheet: Sheet, row: number, column: number): Cell;
declare function labelAt(sheet: Sheet, row: number, column: number): Cell;
declare function placeOf(sheet: Sheet, row?: number, column?: number): Place;
declare function textOf(cell: Cell | undefined): string;
declare function isBlank(cell: Cell | undefined): boolean;
declare function isTotalLabel(text: string): boolean;
declare function isRemark(text: string): boolean;
interface ImportOption {
    name: string;
    description: string;
    choices?: readonly string[];
    attachment?: boolean;
}
type ImportOptions = FileOptions & Readonly<Record<string, string | undefined>>;
interface ImportContext {
    progress: Progress;
    attachments: ReadonlyMap<string, readonly InputFile[]>;
}
declare const Fit: {
    readonly NONE: 0;
    readonly FALLBACK: 1;
    readonly POSSIBLE: 2;
    readonly LIKELY: 3;
    readonly CERTAIN: 4;
};
type Fit = (typeof Fit)[keyof typeof Fit];
interface Reader<Data = unknown> {
    format: string;
    description: string;
    options?: readonly ImportOption[];
    streams?: boolean;
    confidential?: boolean;
    mergeMethod?: string;
    detect(files: readonly InputFile[], options: ImportOptions): Fit | Promise<Fit>;
    read(files: readonly InputFile[], options: ImportOptions, context: ImportContext): Draft<Data> | Promise<Draft<Data>>;
}
declare function defineReader<Data>(reader: Reader<Data>): Reader<Data>;
interface SourceContext extends ImportContext {
    cacheFolder: string;
}
interface Source<Data = unknown> {
    name: string;
    description: string;
    options?: readonly ImportOption[];
    load(options: ImportOptions, context: SourceContext): Promise<Draft<Data> & {
        files: readonly InputFile[];
    }>;
}
declare function defineSource<Data>(source: Source<Data>): Source<Data>;
interface Sample {
    name: string;
    make(): Draft | Promise<Draft>;
}
interface Plugin {
    name: string;
    version: string;
    supports?: string;
    description: string;
    namespace?: string;
    methods?: readonly Method[];
    readers?: readonly Reader[];
    sources?: readonly Source[];
    kinds?: readonly DatasetKind[];
    resolvers?: readonly ClassType[];
    samples?: readonly Sample[];
}
declare function definePlugin(plugin: Plugin): Plugin;
export { ChartHint, ChartMark, CodeIndex, Fit, IMPORTS, INCOME, JOBS, MethodResult, OUTPUT, PERIODS_PER_YEAR, PRODUCT_TAXES, ResultType, TramaError, VALUE_ADDED, addressOf, caveat, cellAt, cellOf, checkRange, codesOf, columnLetters, columnOf, columnSums, counted, defineKind, defineMethod, definePlugin, defineReader, defineSource, figure, fileAt, fileOf, firstDayOf, formatPeriod, identity, indexOfCodes, isBlank, isRemark, isTotalLabel, labelAt, lastDayOf, listSome, looseCode, matrixColumn, matrixOf, matrixRow, note, numberColumnOf, parsePeriod, parseRange, periodOfDate, placeOf, referenceOf, rowCountOf, rowLabelOf, rowNameOf, rowSums, rowView, scaleColumns, scaleRows, sizeOf, span, stageOf, tableOfRows, textOf, transpose, zeros };
export type { Account, Block, Catalogue, Cell, CellRange, Column, ColumnLabel, Computed, DatasetKind, DatasetVersion, DateCell, DenseFlows, Draft, ErrorCell, ErrorCode, ExportCell, ExportPart, FileOptions, FinalDemand, FinalUser, Flows, Frequency, Grid, ImportContext, ImportOption, ImportOptions, InputFile, IoTable, Labelled, Matrix, Memo, Method, MethodContext, MethodDefinition, MultiplierRow, MultiplierSet, Note, NumberColumn, OpenDataset, Origin, OriginFile, Period, Place, Plugin, Progress, Reader, RegionLabel, RowLabel, Sample, SectorLabel, Series, SeriesCollection, Sheet, Source, SourceContext, StoredMultiplierQuery, Table, TableCell, TextColumn };
