import type { ReactNode } from 'react';
import { Lines } from '../../charts/lines';
import { RegionMap } from '../../charts/region-map';
import { Figure } from '../../figures/figure';
import { SelectField } from '../../forms/fields';
import { optionsOf, SearchField } from '../../forms/search-field';
import { t } from '../../locale/language';
import { termOf } from '../../locale/terms';
import { setParameters, useAddress } from '../../shell/address';
import { dataOf, gapUnit, inLastYear, lineOf, MEASURES, wordFor, type Outcome } from './outcome';

/** With more regions than this, only the best, the worst and the chosen one get a line. */
const MOST_LINES = 6;
/** In percent. A smaller gap is within the solver's tolerance, and neither a gain nor a loss. */
const NO_CHANGE = 1e-4;

export function RegionalEffects({ outcome }: { outcome: Outcome }): ReactNode {
  const address = useAddress();
  const measure = MEASURES.find((each) => each === address.get('measure')) ?? MEASURES[0];
  const regions = outcome.finalRegions.map((row) => ({
    code: row.regionCode,
    name: row.regionName,
    value: row[measure],
  }));
  const selected = regions.find(({ code }) => code === address.get('region'));
  const select = (region?: string): void => setParameters({ region });
  const ranked = regions
    .filter(({ value }) => value !== null)
    .sort((a, b) => Number(b.value) - Number(a.value));
  const [winners, losers] = [1, -1].map(
    (sign) => ranked.filter(({ value }) => sign * Number(value) > NO_CHANGE).length,
  );
  const areMany = regions.length > MOST_LINES;
  const drawn = areMany
    ? regions.filter((each) => [ranked.at(0), ranked.at(-1), selected].includes(each))
    : regions;
  const pathOf = (code: string): Outcome['regions'] =>
    outcome.regions.filter(({ regionCode }) => regionCode === code);
  const titles = {
    map: t('Winners and losers', 'Quem ganha e quem perde'),
    paths: t('Paths by region', 'Trajetórias por região'),
  };
  const subject = `${wordFor(measure)} ${inLastYear(outcome)}`;
  const extremes = t(
    'The first region, the last, and the one you choose.',
    'A primeira região, a última e a que você escolher.',
  );
  return (
    <>
      <div className="controls">
        <SelectField
          label={t('Measure', 'Indicador')}
          options={MEASURES.map((value) => ({ value, label: wordFor(value) }))}
          value={measure}
          onChange={(next) => setParameters({ measure: next })}
        />
        {areMany && (
          <SearchField
            label={termOf('region')}
            options={optionsOf(regions)}
            value={selected?.code}
            onChange={select}
          />
        )}
      </div>
      <Figure
        {...dataOf(outcome, titles.map, 'finalRegions')}
        reading={t(
          `${subject}: higher in ${winners} of ${regions.length} regions, and lower in ${losers}.`,
          `${subject}: maior em ${winners} de ${regions.length} regiões, e menor em ${losers}.`,
        )}
      >
        <RegionMap
          label={titles.map}
          unit={gapUnit()}
          regions={regions}
          selected={selected?.code}
          onSelect={select}
        />
      </Figure>
      <Figure
        {...dataOf(outcome, titles.paths, 'regions')}
        reading={`${wordFor(measure)}. ${areMany ? extremes : ''}`}
      >
        <Lines
          label={titles.paths}
          unit={gapUnit()}
          xLabel={t('Year', 'Ano')}
          lines={[
            ...drawn.map(({ code, name }) => lineOf(outcome, name, pathOf(code), measure)),
            lineOf(outcome, t('All regions', 'Todas as regiões'), outcome.totals, measure),
          ]}
        />
      </Figure>
    </>
  );
}
