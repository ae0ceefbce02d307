import type { ReactNode } from 'react';
import { StaleWarning, useDraft } from '../../forms/draft';
import { Form } from '../../forms/fields';
import { NumberField } from '../../forms/number-field';
import { optionsOf, SearchField } from '../../forms/search-field';
import { t } from '../../locale/language';
import { termOf, unitOf } from '../../locale/terms';
import { setParameters } from '../../shell/address';
import { ClosurePicker, type IoTable } from '../io/table-page';
import { scenarioName, type Scenario, type Shock } from './scenarios';

/** `shown` are the scenarios whose results are on the page. */
export function ScenariosForm({ table, shown }: { table: IoTable; shown?: Scenario[] }): ReactNode {
  const [scenarios, setScenarios] = useDraft<Scenario[]>(shown ?? [{ closure: 'OPEN', shocks: [{}] }]);
  const isPair = scenarios.length === 2;
  return (
    <div className="card">
      <Form onSubmit={() => setParameters({ scenarios: JSON.stringify(scenarios) })}>
        {scenarios.map((scenario, at) => (
          <fieldset key={at}>
            <legend>
              {isPair ? scenarioName(at) : t('Change in final demand', 'Variação da demanda final')}
            </legend>
            <ScenarioFields
              table={table}
              scenario={scenario}
              onChange={(next) => setScenarios(scenarios.with(at, next))}
            />
          </fieldset>
        ))}
        <div className="submit">
          <button className="primary">{t('Calculate', 'Calcular')}</button>
          <button
            type="button"
            onClick={() => setScenarios(isPair ? [scenarios[0]] : [scenarios[0], scenarios[0]])}
          >
            {isPair
              ? t('Remove scenario B', 'Remover o cenário B')
              : t('Compare with another scenario', 'Comparar com outro cenário')}
          </button>
        </div>
        <StaleWarning shown={shown} draft={scenarios} />
      </Form>
    </div>
  );
}

function ScenarioFields(props: {
  table: IoTable;
  scenario: Scenario;
  onChange: (scenario: Scenario) => void;
}): ReactNode {
  const { table, scenario, onChange } = props;
  const { shocks } = scenario;
  const setShocks = (next: Shock[]): void => onChange({ ...scenario, shocks: next });
  return (
    <>
      {shocks.map((shock, at) => {
        const change = (part: Shock): void => setShocks(shocks.with(at, { ...shock, ...part }));
        return (
          <div className="item" key={at}>
            <SearchField
              label={termOf('sector')}
              required
              options={optionsOf(table.sectors)}
              value={shock.sector}
              onChange={(sector) => change({ sector })}
            />
            {table.regions.length > 1 && (
              <SearchField
                label={t('Produced in', 'Produzido em')}
                required
                options={optionsOf(table.regions)}
                value={shock.region}
                onChange={(region) => change({ region })}
              />
            )}
            <NumberField
              label={`${termOf('amount')} (${unitOf(table.money)})`}
              required
              value={shock.amount}
              onChange={(amount) => change({ amount })}
            />
            {shocks.length > 1 && (
              <button type="button" className="quiet" onClick={() => setShocks(shocks.toSpliced(at, 1))}>
                {t('Remove', 'Remover')}
              </button>
            )}
          </div>
        );
      })}
      <div className="submit">
        <ClosurePicker
          table={table}
          value={scenario.closure}
          onChange={(closure) => onChange({ closure, shocks })}
        />
        {scenario.closure === 'HOUSEHOLDS' && (
          <NumberField
            label={termOf('propensityToConsume')}
            help={t("From 0 to 1. If empty, the table's own.", 'De 0 a 1. Se vazia, a da própria matriz.')}
            value={scenario.propensityToConsume}
            onChange={(propensityToConsume) => onChange({ ...scenario, propensityToConsume })}
          />
        )}
        <button type="button" onClick={() => setShocks([...shocks, { region: shocks.at(-1)?.region }])}>
          {t('Add a sector', 'Adicionar setor')}
        </button>
      </div>
    </>
  );
}
