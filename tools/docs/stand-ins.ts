// The files that a command names. They are the page's own blocks, or else publishers' files, or else invented here.
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { writeXlsx } from '@trama/files';
import type { Page } from './page';
import { realFile, type Contents } from './real-files';

/** The files in each folder. */
const FOLDERS = new Map([
  [
    'downloads',
    [
      'Matriz_de_Insumo_Produto_2015_Nivel_67.xls',
      'nivel_68_2010_2021_xls.zip',
      'Conta_da_Producao_2010_2021_xls.zip',
    ],
  ],
  ['notas', ['01/sale-1.xml', '02/sale-2.xml']],
  ['jobs', ['records.csv']],
]);

function lines(...texts: string[]): Contents {
  return () => `${texts.join('\n')}\n`;
}

function workerRecords(): string[] {
  return [2018, 2019].flatMap((year) =>
    Array.from({ length: 12 }, (_, worker) => {
      const activity = worker < year - 2013 ? '0111' : '4120';
      return `${1000 + worker},${year},ES,${activity},${1500 + 100 * worker}`;
    }),
  );
}

const INVENTED = new Map<string, Contents>([
  ['gdp.csv', lines('period,gdp', '2022,100', '2023,104.5')],
  ['prices.csv', lines('period;price', '2024-01;10,5', '2024-02;10,75')],
  ['flows.csv', lines('code,AGR,MAN,SERV', 'AGR,20,60,5', 'MAN,30,120,45', 'SERV,15,70,90')],
  ['final-demand.csv', lines('code,Households,Exports', 'AGR,45,70', 'MAN,225,80', 'SERV,415,10')],
  ['emissions.csv', lines('code,CO2 (kt)', 'AGR,310', 'MAN,520', 'SERV,95')],
  ['activities.csv', lines('activity,sector', '01,0191', '41,4180')],
  ['records.csv', lines('PIS,year,region,activity,REMUNERACAO', ...workerRecords())],
  [
    'draft.csv',
    lines(
      'account,group,farm,labour,homes,row',
      'farm,activity,200,0,520,290',
      'labour,factor,600,0,0,0',
      'homes,household,0,640,0,0',
      'row,world,200,0,90,0',
    ),
  ],
  [
    'survey.xlsx',
    () =>
      writeXlsx([
        {
          name: '2023',
          rows: [
            ['household', 'income'],
            ['A', 1200],
            ['B', 3400],
          ],
        },
      ]),
  ],
]);

/** Writes whatever the command names that is known and is not there yet. */
export async function provideFiles(command: string, page: Page, folder: string): Promise<void> {
  for (const word of command.match(/[\w.-]+\.\w+|\w+(?=\/)/g) ?? []) {
    for (const path of FOLDERS.get(word)?.map((name) => `${word}/${name}`) ?? [word]) {
      const name = path.slice(path.lastIndexOf('/') + 1);
      const target = join(folder, path);
      if (existsSync(target) || !name.includes('.')) continue;
      const contents = page.files.get(name) ?? (await (realFile(name) ?? INVENTED.get(name))?.());
      if (contents === undefined) continue;
      mkdirSync(dirname(target), { recursive: true });
      writeFileSync(target, contents);
    }
  }
}
