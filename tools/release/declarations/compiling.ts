import { dirname } from 'node:path';
import ts from 'typescript';
import type { Files } from '../folder';

const OPTIONS: ts.CompilerOptions = {
  strict: true,
  noEmit: true,
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.ESNext,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  lib: ['lib.es2023.d.ts'],
  types: [],
};

/** The standard library and the packages are parsed once. */
const fromDisk = new Map<string, ts.SourceFile | undefined>();

/** A program of files that are held in memory, by their full paths. */
export function compile(files: Files): ts.Program {
  const disk = ts.createCompilerHost(OPTIONS);
  const folders = new Set([...files.keys()].map((path) => dirname(path)));
  return ts.createProgram([...files.keys()], OPTIONS, {
    ...disk,
    fileExists: (path) => files.has(path) || disk.fileExists(path),
    directoryExists: (path) => folders.has(path) || ts.sys.directoryExists(path),
    getSourceFile(path, language) {
      const text = files.get(path);
      if (text !== undefined) return ts.createSourceFile(path, text, language, true);
      if (!fromDisk.has(path)) fromDisk.set(path, disk.getSourceFile(path, language));
      return fromDisk.get(path);
    },
  });
}

export function fileIn(program: ts.Program, path: string): ts.SourceFile {
  const file = program.getSourceFile(path);
  if (!file) throw new Error(`There is no ${path}.`);
  return file;
}

/** The compiler's innermost reason, which names the member at fault, without the paths of the copies. */
export function reasonOf({ messageText }: ts.Diagnostic): string {
  const lines = ts.flattenDiagnosticMessageText(messageText, '\n').split('\n');
  const place = lines.findLast((line) => /Types of (?:property|parameters)|The types/.test(line));
  return [...new Set([place ?? '', lines.at(-1) ?? ''])]
    .map((line) => line.trim().replace(/import\(".*?"(?:, \{.*?\} \})?\)\./g, ''))
    .join(' ')
    .trim();
}
