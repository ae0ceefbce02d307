// Where IBGE publishes the two archives.
import { download, unpack, type InputFile } from '@trama/files';
import { TramaError } from '@trama/model';
import { stageOf, type SourceContext } from '@trama/plugin-sdk';

const IBGE_ADDRESS = 'https://ftp.ibge.gov.br';

/** Each edition repeats the years from 2010. This is the latest known to have tables of 68 activities. */
export const DEFAULT_EDITION = 2021;

function addressesOf(edition: number): { supplyUse: string; regionalFolder: string; regional: string } {
  const base = (process.env.TRAMA_IBGE_URL || IBGE_ADDRESS).replace(/\/+$/, '');
  const national = `${base}/Contas_Nacionais/Sistema_de_Contas_Nacionais/${edition}/tabelas_xls`;
  const regionalFolder = `${base}/Contas_Regionais/${edition}/xls/`;
  return {
    supplyUse: `${national}/tabelas_de_recursos_e_usos/nivel_68_2010_${edition}_xls.zip`,
    regionalFolder,
    regional: `${regionalFolder}Conta_da_Producao_2010_${edition}_xls.zip`,
  };
}

/** Adds to an error about a missing input how to get both by hand. */
export function withDirections(error: unknown, edition: number): unknown {
  if (!(error instanceof TramaError) || !['NOT_FOUND', 'DOWNLOAD_FAILED'].includes(error.code)) return error;
  const { supplyUse, regional } = addressesOf(edition);
  return new TramaError(
    error.code,
    `${error.message}\nFetch these two files into a folder, and give it with --from:\n  ${supplyUse}\n  ${regional}`,
  );
}

/** The supply and use tables and the regional accounts, from the cache or from IBGE. */
export async function downloadArchives(
  edition: number,
  { cacheFolder, progress }: SourceContext,
): Promise<InputFile[]> {
  const addresses = addressesOf(edition);
  const fetchArchive = (address: string, from: number): Promise<InputFile> =>
    download(address, { cacheFolder, progress: stageOf(progress, from, from + 0.5), check: checkArchive });
  const supplyUse = await fetchArchive(addresses.supplyUse, 0);
  try {
    return [supplyUse, await fetchArchive(addresses.regional, 0.5)];
  } catch (error) {
    if (!(error instanceof TramaError && error.code === 'NOT_FOUND')) throw error;
    // IBGE sometimes adds a date to a file's name, which the folder's listing then shows.
    const listing = await download(addresses.regionalFolder, {
      cacheFolder,
      acceptPage: true,
      check: regionalArchiveIn,
    }).catch(() => {
      throw error;
    });
    return [supplyUse, await fetchArchive(addresses.regionalFolder + regionalArchiveIn(listing), 0.5)];
  }
}

function regionalArchiveIn(listing: InputFile): string {
  const names = new TextDecoder().decode(listing.bytes()).match(/Conta_da_Producao_2010_[\w-]*\.zip/gi);
  if (names) return names.sort()[names.length - 1];
  throw new TramaError('NOT_FOUND', 'The folder lists no production account.');
}

/** Inflating each member verifies its checksum. */
function checkArchive(archive: InputFile): void {
  const members = unpack([archive]).filter((member) => member !== archive);
  for (const member of members) member.bytes();
  if (members.some(({ name }) => /\.(?:xlsx?|ods)$/i.test(name))) return;
  throw new TramaError('UNREADABLE_FILE', 'This is not an archive of workbooks.', { file: archive.name });
}
