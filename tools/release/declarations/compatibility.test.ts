import { expect, test } from '@jest/globals';
import { declarationBreaks } from './compatibility';

const COMPUTED = `type Computed_<R extends Base_> = { [K in keyof R as Exclude<K, keyof Base_>]: R[K] extends unknown[] ? () => R[K] : R[K] };
  export function _<R extends Base_, D = never>(method: { run(): Computed_<R> & ([D] extends [never] ? unknown : { data: D }) }): R;`;

// The released declaration, the text to replace in it, and its replacement. `_` stands for the case's own name.
const BREAKS = {
  removedExport: ['export function _(): void;', 'export function _(): void;', ''],
  removedFromNamespace: ['export namespace _ { const a: 1; const b: 2 }', 'const b: 2', ''],
  changedInNamespace: ['export namespace _ { function f(): string }', 'string', 'number'],
  classBecomesType: ['export class _ { a: string }', 'class', 'interface'],
  exportedAsType: ['declare class _ {} export { _ };', 'export {', 'export type {'],
  narrowerParameter: ['export function _(a: string | number): void;', ' | number', ''],
  newParameter: ['export function _(a: string): void;', 'a: string', 'a: string, b: string'],
  lostParameter: ['export function _(a: string, b?: string): void;', ', b?: string', ''],
  widerResult: ['export function _(): string;', 'string', 'string | undefined'],
  lostOption: ['export function _(options: { a?: 1; b?: 2 }[]): void;', 'b?: 2', ''],
  lostOptionalMember: ['export interface _ { a: 1; b?: 2 }', 'b?: 2', ''],
  lostFromUnion: ["export type _ = { type: 'a' } | { type: 'b'; c?: 1 };", 'c?: 1', ''],
  lostFromPromise: ['export function _(): Promise<{ a: 1; b?: 2 } | undefined>;', 'b?: 2', ''],
  newRequiredMember: ['export interface _ { a: 1 }', 'a: 1', 'a: 1; b: 2'],
  nowRequired: ['export interface _ { a?: 1 }', 'a?', 'a'],
  newRequiredInHiddenType: ['interface In_ { a: 1 } export function _(a: In_): void;', 'a: 1', 'a: 1; b: 2'],
  newFieldOfBaseClass: ['export abstract class _ { a: string }', 'a: string', 'a: string; b: string'],
  providedLosesMember: ['export interface _ { a: 1; b(): 2 }', 'b(): 2', ''],
  providedNarrowsMethod: ['export interface _ { a(b: 1 | 2): void }', ' | 2', ''],
  narrowerConstructor: ['export class _ { constructor(a: 1 | 2); }', ' | 2', ''],
  memberBecomesPrivate: ['export class _ { a(): void; private b; }', 'a(): void', 'private a'],
  lostStatic: ['export class _ { private constructor(); static a(): void; }', 'static a(): void;', ''],
  tighterConstraint: ['export function _<T>(a: T): T;', '<T>', '<T extends string>'],
  tighterMethodConstraint: ['export interface _ { a<T>(b: T): T }', '<T>', '<T extends string>'],
  lostTypeDefault: ['export interface _<T = string> { a: T }', ' = string', ''],
  swappedTypeParameters: ['export interface _<A, B> { a: A; b: B }', '<A, B>', '<B, A>'],
  changedMappedType: [`interface Base_ { notes: 1 } ${COMPUTED}`, '() => R[K] :', '() => string :'],
};

const ADDITIONS = {
  newExport: ['export const _: 1;', ';', '; export const Other_: 2;'],
  newInNamespace: ['export namespace _ { const a: 1 }', 'a: 1', 'a: 1; const b: 2'],
  newOptionalParameter: ['export function _(a: string): void;', 'a: string', 'a: string, b?: string'],
  widerParameter: ['export function _(a: string[]): void;', 'string[]', 'Iterable<string>'],
  newOverload: ['export function _(a: 1): 1;', ';', '; export function _(a: 2): 2;'],
  newOptionalMember: ['export interface _ { a: 1 }', 'a: 1', 'a: 1; b?(): 2'],
  richerResult: ['export function _(): { a: 1 };', 'a: 1', 'a: 1; b: 2'],
  providedGainsMember: ['export interface _ { a: 1 } export function f_(a: _): _;', 'a: 1', 'a: 1; b(): 2'],
  providedClassGains: [
    'export class _ { private a; b(): void; }',
    'private a;',
    'private c; #private; d(): 1;',
  ],
  memberMovesToBase: [
    'export interface _ { a?: 1 }',
    'export interface _ { a?: 1 }',
    'interface B_ { a?: 1 } export interface _ extends B_ {}',
  ],
  besideGenericMethod: [
    `interface Base_ { notes: 1 } ${COMPUTED} export interface User_ { run<R extends Base_>(a: Computed_<R>): R }`,
    'notes: 1',
    'notes: 1; more?: 2',
  ],
  besideReexport: [
    `export type { Maybe as _ } from 'graphql/jsutils/Maybe.js';`,
    ';',
    '; export const Other_: 1;',
  ],
  newTypeParameter: ['export interface _<T> { a: T }', '<T>', '<T, U = T>'],
  besideMappedType: [`interface Base_ { notes: 1 } ${COMPUTED}`, 'notes: 1', 'notes: 1; more?: 2'],
};

const cases = Object.entries({ ...BREAKS, ...ADDITIONS });
const declared = (textOf) => {
  const parts = cases.map(([name, parts]) => textOf(...parts).replaceAll('_', name));
  return new Map([['api.d.ts', `${parts.join('\n')}\nexport {};`]]);
};
const contract = {
  entries: ['api'],
  provided: new Set(cases.map(([name]) => name).filter((name) => name.startsWith('provided'))),
};
const breaks = declarationBreaks(
  declared((text) => text),
  declared((text, from, to) => text.replace(from, to)),
  contract,
);
const breaksOf = (name) => breaks.filter((line) => new RegExp(`^trama/api: ${name}\\b`).test(line));

test.each(Object.keys(BREAKS))('%s is a break', (name) => expect(breaksOf(name)).not.toEqual([]));

test('no addition is a break', () => {
  const expected = Object.keys(BREAKS).flatMap(breaksOf);
  expect(breaks.filter((line) => !expected.includes(line))).toEqual([]);
});

test('a break names the member at fault', () => {
  expect(breaksOf('lostOptionalMember')).toEqual(['trama/api: lostOptionalMember has lost b.']);
  expect(breaksOf('newRequiredMember')).toEqual([
    expect.stringMatching(/implemented .* Property 'b' is missing/),
  ]);
});

test('a type that cannot be found is a fault, and not `any`', () => {
  const [before, after] = ['string', 'Missing'].map(
    (type) => new Map([['api.d.ts', `export const a: ${type};`]]),
  );
  expect(declarationBreaks(before, after, contract)).toEqual([
    expect.stringContaining("Cannot find name 'Missing'"),
  ]);
});
