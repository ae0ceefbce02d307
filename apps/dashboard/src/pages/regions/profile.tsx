import type { ReactNode } from 'react';
import type { Label } from '../../api/catalogue';
import { useLevels } from '../../api/levels';
import { Bars } from '../../charts/bars';
import { Figure } from '../../figures/figure';
import { t } from '../../locale/language';
import { formatPercent } from '../../locale/numbers';
import { quantity, termOf, unitOf } from '../../locale/terms';
import { Loaded } from '../../ui/states';
import { Stats } from '../../ui/stats';
import type { IoTable } from '../io/table-page';

/** A region's size, and the sectors that make it up. */
export function Profile({
  table,
  region,
  variable,
}: {
  table: IoTable;
  region: Label;
  variable: string;
}): ReactNode {
  const totals =
    useLevels(table.dataset, { name: 'regions', fields: '', region: region.code }).data?.rows ?? [];
  const sectors = useLevels<{ sectorName: string }>(table.dataset, {
    name: 'rows',
    fields: 'regionCode sectorCode sectorName',
    region: region.code,
    variable,
  });
  const stats = totals.slice(0, 4).map((own) => {
    const whole = table.variables.find((each) => each.variable === own.variable)?.baseline;
    const share = whole && table.regions.length > 1 ? formatPercent((100 * own.baseline) / whole) : undefined;
    return {
      label: termOf(own.variable),
      value: quantity(own.baseline, own.unit),
      detail: share && t(`${share} of all regions`, `${share} de todas as regiões`),
    };
  });
  const title = `${region.name}: ${t('profile', 'perfil')}`;
  const heading = `${termOf(variable)} ${t('by sector', 'por setor')}`;
  return (
    <Loaded state={sectors}>
      {({ rows, source }) => (
        <Figure {...{ title, source, rows }}>
          <Stats stats={stats} />
          <h3>{heading}</h3>
          <Bars
            label={heading}
            bars={rows.map(({ sectorName, baseline }) => ({ label: sectorName, values: [baseline] }))}
            unit={unitOf(rows[0].unit)}
            most={10}
          />
        </Figure>
      )}
    </Loaded>
  );
}
