import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import zlib from 'node:zlib';
import * as xlsx from '@e965/xlsx';
import { describe, expect, test } from '@jest/globals';
import fc from 'fast-check';
import { gzipSync, strToU8, zipSync } from 'fflate';
import iconv from 'iconv-lite';
import {
  csvLines,
  fileOf,
  fileAt,
  filesUnder,
  labelAt,
  numberReader,
  openSheets,
  parseRange,
  placeOf,
  unpack,
  writeXlsx,
} from '.';
import { splitRecords } from './records';

const open = async (content, options = {}) => (await openSheets(fileOf('f', content), options))[0];
const rowsOf = async (content, options = {}) => (await open(content, options)).rows;

describe('delimited text', () => {
  const text = 'região,valor\nSão Paulo – “capital”,1\n';
  const rows = [
    ['região', 'valor'],
    ['São Paulo – “capital”', '1'],
  ];

  test.each([
    ['utf8', false],
    ['utf8', true],
    ['utf16le', false],
    ['utf16le', true],
    ['utf16be', false],
    ['utf16be', true],
    ['win1252', false],
  ])('is decoded from %s, byte-order mark %s', async (encoding, addBOM) => {
    expect(await rowsOf(iconv.encode(text, encoding, { addBOM }))).toEqual(rows);
  });

  test('in a DOS code page needs --encoding', async () => {
    const bytes = iconv.encode('nome,valor\nProdução,1\n', 'cp850');
    await expect(open(bytes)).rejects.toMatchObject({ code: 'AMBIGUOUS', place: { line: 2 } });
    expect((await rowsOf(bytes, { encoding: 'cp850' }))[1][0]).toBe('Produção');
  });

  test.each([
    ['a;b\r\n1,5;2,5\r\n', ['1,5', '2,5']],
    ['Sales, by state, 2020\n\na\tb\n1,5\tx, y\n', ['1,5', 'x, y']],
    ['a|b\rx|y', ['x', 'y']],
    ['sep=:\na,b:c\n1,2:3\n', ['1,2', '3']],
    ['a,b\n1,x; y\n2,z; w\n', ['2', 'z; w']],
    ['a,b\n"x;y;z","1;2"\n', ['x;y;z', '1;2']],
    ['valor\n1,5\n2,25\n', ['2,25']],
    ['a, b\r\r\n5" pipe, "x ""y"""\r\r\n', ['5" pipe', 'x "y"']],
    ['a,b\n="0191",\n', ['0191', null]],
  ])('%j is split on its delimiter', async (content, last) => {
    expect((await rowsOf(content)).at(-1)).toEqual(last);
  });

  test('places count the lines within quotes', async () => {
    expect(placeOf(await open('a,b\n"x\ny",1\nz,2\n'), 2, 1)).toEqual({ file: 'f', cell: 'B3', line: 4 });
  });

  test.each([
    ['a,b,c\n1,2,3\n4,5', 3],
    ['a,b,c\n1,2,3\n20', 3],
    ['a,b\n1,"x\n2,y\n', 2],
    ['a,b\n1,"x\n2,y\n3,"z" w\n', 2],
    ['a,b\n1,2\n\0\0\0', undefined],
    ['<!DOCTYPE html><html>', undefined],
    ['', undefined],
  ])('%j is unreadable', async (content, line) => {
    const error = await open(content).catch((thrown) => thrown);
    expect([error.code, error.place.line]).toEqual(['UNREADABLE_FILE', line]);
  });

  test('is split alike wherever its pieces are cut', () => {
    const split = (pieces, keep = true) => {
      const { stop, ...records } = splitRecords(pieces, { delimiter: ',', skip: 0, keep, checkSize() {} });
      return stop ?? (keep ? records : records.width);
    };
    const pieces = fc.array(fc.string({ unit: fc.constantFrom(...'ab ,,""\r\n\n'), maxLength: 6 }));
    const property = fc.property(pieces, (cut) => {
      expect(split(cut)).toEqual(split([cut.join('')]));
      expect(split(cut, false)).toEqual(split([cut.join('')]).width ?? split(cut));
    });
    fc.assert(property, { seed: 2, numRuns: 2000 });
  });

  test('of many pieces is read from disk whole, with its characters and lines', async () => {
    const folder = mkdtempSync(join(tmpdir(), 'trama-files-'));
    const [path, word] = [join(folder, 'f'), '€'.repeat(3000)];
    const content = `name,value\n${`${word},1\r\n`.repeat(2000)}`;
    const rowsIn = async (bytes) => (writeFileSync(path, bytes), (await openSheets(fileAt(path)))[0].rows);
    try {
      expect((await rowsIn(content)).filter(([name]) => name === word)).toHaveLength(2000);
      await expect(rowsIn(`${content}\0`)).rejects.toMatchObject({ place: { line: 2002 } });
      writeFileSync(path, zipSync({ 'a.csv': strToU8(content) }, { level: 0 }));
      const [member] = unpack([fileAt(path)]);
      expect(Buffer.from(member.head(4)).toString()).toBe('name');
      expect(Buffer.from(member.bytes()).equals(Buffer.from(content))).toBe(true);
    } finally {
      rmSync(folder, { recursive: true });
    }
  });

  test('a footer without a line break is no cut', async () => {
    expect(await rowsOf('a,b,c\n1,2,3\nFonte: IBGE, 2020')).toHaveLength(3);
  });
});

function workbook(bookType, rows, extra = {}) {
  const book = xlsx.utils.book_new();
  xlsx.utils.book_append_sheet(book, Object.assign(xlsx.utils.aoa_to_sheet(rows), extra), 'Dados');
  xlsx.utils.book_append_sheet(book, xlsx.utils.aoa_to_sheet([['x']]), 'Outra');
  return xlsx.write(book, { type: 'buffer', bookType });
}

describe.each(['xlsx', 'xls', 'ods'])('an .%s workbook', (type) => {
  test('keeps dates, codes and merged labels', async () => {
    const cells = [{ t: 'n', v: 45322, z: 'dd/mm/yyyy' }, { t: 'n', v: 191, z: '0000' }, 1.5];
    const sheet = await open(
      workbook(type, [['Região'], cells], { '!merges': [xlsx.utils.decode_range('A1:C1')] }),
    );
    expect(sheet.rows[1]).toEqual([{ type: 'date', text: '2024-01-31' }, '0191', 1.5]);
    expect(labelAt(sheet, 0, 2)).toBe('Região');
  });

  test('gives the sheet that is asked for', async () => {
    expect((await open(workbook(type, [[1]]), { sheet: 'outra' })).name).toBe('Outra');
    await expect(open(workbook(type, [[1]]), { sheet: 'Dado' })).rejects.toThrow('Did you mean "Dados"');
  });

  test('is unreadable wherever it is cut', async () => {
    const bytes = workbook(
      type,
      Array.from({ length: 400 }, (_, row) => [row, row / 7]),
    );
    for (const share of [0.01, 0.3, 0.6, 0.9, 0.99]) {
      const cut = bytes.subarray(0, Math.floor(bytes.length * share));
      await expect(open(cut)).rejects.toMatchObject({ code: 'UNREADABLE_FILE' });
    }
  });
});

test('error cells and formulas without values are never numbers', async () => {
  const sheet = await open(
    workbook('xlsx', [
      [
        { t: 'e', v: 0x07 },
        { t: 'n', f: 'A2+1' },
      ],
    ]),
  );
  const read = numberReader(sheet, parseRange('A1:B1'));
  expect(() => read(0, 0)).toThrow('f, sheet "Dados", cell A1: "#DIV/0!" is not a number.');
  expect(() => read(0, 1)).toThrow('saved without its value');
});

describe('archives and folders', () => {
  test('are opened down to their files, without litter', () => {
    const zip = zipSync({
      'b/x.csv.gz': gzipSync(strToU8('a,b')),
      'a.xlsx': workbook('xlsx', [[1]]),
      '__MACOSX/._a.xlsx': strToU8('?'),
    });
    const files = unpack([fileOf('z.zip', zip), fileOf('w.xlsx', workbook('xlsx', [[1]]))]);
    expect(files.map(({ name }) => name)).toEqual(['z.zip/a.xlsx', 'z.zip/b/x.csv', 'w.xlsx']);
    expect(new TextDecoder().decode(files[1].bytes())).toBe('a,b');
  });

  test('a gzip that is measured first comes out whole, with all its members', () => {
    const content = Buffer.alloc(20e6, 'a,1\n');
    const packed = zlib.gzipSync(content, { level: 1 });
    const [file] = unpack([fileOf('a.csv.gz', Buffer.concat([packed, packed, Buffer.alloc(100)]))]);
    expect(Buffer.concat([content, content]).equals(file.bytes())).toBe(true);
  });

  test('a changed byte fails the checksum', () => {
    const zip = Buffer.from(zipSync({ 'a.csv': strToU8('x\n1234\n') }, { level: 0 }));
    zip.write('9', zip.indexOf('1234'));
    expect(() => unpack([fileOf('z.zip', zip)])[0].bytes()).toThrow('damaged');
  });

  test('an archive that declares more than the cap is refused unread', () => {
    const zip = Buffer.from(zipSync({ 'a.csv': strToU8('x') }));
    zip.writeUInt32LE(2 ** 31 + 1, zip.indexOf('PK\x01\x02') + 24);
    expect(() => unpack([fileOf('z.zip', zip)])).toThrow('The limit is 2,048 MB (TRAMA_MAX_UNPACKED_MB).');
  });

  test('a folder gives its files in order', () => {
    const folder = mkdtempSync(join(tmpdir(), 'trama-files-'));
    mkdirSync(join(folder, 'a'));
    for (const name of ['b.csv', 'a/c.csv', '.DS_Store', '~$b.xlsx']) writeFileSync(join(folder, name), 'x');
    expect(filesUnder(folder).map(({ name }) => name)).toEqual(['a/c.csv', 'b.csv']);
    rmSync(folder, { recursive: true });
  });
});

describe('writers', () => {
  test('CSV has two dialects, and guards formulas but not negative numbers', () => {
    const rows = [['=1+1', -1.5, null, 'a;b', NaN]];
    expect([...csvLines(rows)]).toEqual([`'=1+1,-1.5,,"a;b",\n`]);
    expect([...csvLines(rows, { dialect: 'brazil' })]).toEqual([`\uFEFF'=1+1;-1,5;;"a;b";\r\n`]);
  });

  test('what is written reads back the same', async () => {
    const text = fc
      .string({ unit: fc.constantFrom(...'=+-@\'",;|\t\n aç1'), minLength: 1 })
      .filter((s) => s.trim() !== '');
    const number = fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value + 0);
    const property = fc.asyncProperty(fc.array(fc.tuple(text, number), { minLength: 1 }), async (data) => {
      const rows = [['name', 'value'], ...data];
      const dialects = (['standard', 'brazil'] as const).map((dialect) =>
        [...csvLines(rows, { dialect })].join(''),
      );
      for (const content of [...dialects, await writeXlsx([{ name: 'a/b', rows }])]) {
        const sheet = await open(content);
        const read = numberReader(sheet, { top: 1, bottom: data.length, left: 1, right: 1 });
        expect(data.map((_, index) => [sheet.rows[index + 1][0], read(index + 1, 1)])).toEqual(data);
      }
    });
    await fc.assert(property, { seed: 1, numRuns: 40 });
  });

  test('a sheet too wide for .xlsx is an error', async () => {
    const rows = [new Array(16_385).fill(1)];
    await expect(writeXlsx([{ name: 'a', rows }])).rejects.toMatchObject({ code: 'TOO_LARGE' });
  });
});
