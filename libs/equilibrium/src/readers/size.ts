import { checkCells } from '@trama/files';
import { counted, type Place } from '@trama/model';

/** Trade shares, tariffs and purchase taxes. Each tariff schedule adds another. */
const ARRAYS_BY_ROUTE = 3;

/** An absent row is a zero that is held all the same, so a few labels can ask for vast arrays. */
export function checkEconomySize(regions: number, sectors: number, schedules: number, place: Place): void {
  checkCells(
    regions * sectors * (regions * (ARRAYS_BY_ROUTE + schedules) + sectors),
    `An economy of ${counted(regions, 'region')}, ${counted(sectors, 'sector')} and ${counted(schedules, 'tariff schedule')}`,
    place,
  );
}
