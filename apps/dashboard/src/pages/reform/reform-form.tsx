import type { ReactNode } from 'react';
import { startRun } from '../../api/runs';
import { useAction } from '../../api/use-action';
import { DatasetField } from '../../forms/dataset-field';
import { StaleWarning, useDraft } from '../../forms/draft';
import { Form, SelectField, type Option } from '../../forms/fields';
import { NumberField } from '../../forms/number-field';
import { t } from '../../locale/language';
import { setParameters } from '../../shell/address';
import { Failure } from '../../ui/states';
import { FIRST_REFORM, inputOf, PRESETS, REFORM_METHOD, type Reform } from './reform';

const plans = (): Option[] => [
  { value: 'NEUTRAL', label: t('Revenue-neutral rate', 'Alíquota neutra') },
  { value: 'CHOSEN', label: t('A rate of my choice', 'Alíquota à escolha') },
  { value: 'THESIS_1', label: t('Preset: 25% over 10 years', 'Predefinida: 25% em 10 anos') },
  { value: 'THESIS_2', label: t('Preset: 26.9% over 6 years', 'Predefinida: 26,9% em 6 anos') },
  { value: 'THESIS_3', label: t('Preset: 26.9% over 10 years', 'Predefinida: 26,9% em 10 anos') },
];

const closures = (): Option[] => [
  { value: 'REBATE', label: t('Returned to residents', 'Devolvidos aos residentes') },
  { value: 'ICEBERG', label: t('Lost, like a transport cost', 'Perdidos, como um custo de transporte') },
];

/** `sent` is the reform in the address. */
export function ReformForm(props: { dataset: string; sent?: Reform; hasRun: boolean }): ReactNode {
  const { dataset, sent, hasRun } = props;
  const [reform, setReform] = useDraft(sent ?? FIRST_REFORM);
  const change = (part: Partial<Reform>): void => setReform({ ...reform, ...part });
  const starting = useAction();
  const start = async (): Promise<void> => {
    const run = await startRun(REFORM_METHOD.name, inputOf(dataset, reform));
    setParameters({ reform: JSON.stringify(reform), run });
  };
  return (
    <div className="card">
      <p className="reading">
        {t(
          "A value-added tax, paid where things are consumed, takes the place of today's taxes on purchases.",
          'Um imposto sobre o valor adicionado, pago no destino, substitui os tributos atuais sobre as compras.',
        )}
      </p>
      <Form onSubmit={() => starting.perform(start)}>
        <div className="fields">
          <SelectField
            label={t('Reform', 'Reforma')}
            options={plans()}
            value={reform.plan}
            onChange={(plan) => change({ plan })}
          />
          {reform.plan === 'CHOSEN' && (
            <NumberField
              label={t('Rate (%)', 'Alíquota (%)')}
              help={t('On the price before tax.', 'Sobre o preço sem o imposto.')}
              required
              value={reform.percent}
              onChange={(percent) => change({ percent })}
            />
          )}
          {!PRESETS.includes(reform.plan) && (
            <NumberField
              label={t('Years of transition', 'Anos de transição')}
              required
              isWhole
              value={reform.transitionYears}
              onChange={(transitionYears) => change({ transitionYears })}
            />
          )}
          <NumberField
            label={t('Years to show', 'Anos a mostrar')}
            required
            isWhole
            value={reform.years}
            onChange={(years) => change({ years })}
          />
        </div>
        <details>
          <summary>{t('Assumptions and data', 'Hipóteses e dados')}</summary>
          <div className="fields">
            <SelectField
              label={t('Taxes on purchases are', 'Os tributos sobre compras são')}
              options={closures()}
              value={reform.closure}
              onChange={(closure) => change({ closure })}
            />
            <DatasetField
              label={t("Today's tax rates", 'Alíquotas atuais')}
              help={t("Without a table, the economy's own.", 'Sem tabela, as da própria economia.')}
              kinds={['table']}
              value={reform.taxRates}
              onChange={(taxRates) => change({ taxRates })}
            />
            <DatasetField
              label={t("Workers' moves", 'Migração de trabalhadores')}
              help={t(
                'Without a table, a gravity-based stand-in.',
                'Sem tabela, uma aproximação gravitacional.',
              )}
              kinds={['table']}
              value={reform.migration}
              onChange={(migration) => change({ migration })}
            />
          </div>
        </details>
        <Failure message={starting.error} />
        <div className="submit">
          <button className="primary" aria-busy={starting.busy}>
            {t('Run', 'Executar')}
          </button>
        </div>
        <StaleWarning shown={hasRun ? sent : undefined} draft={reform} />
      </Form>
    </div>
  );
}
