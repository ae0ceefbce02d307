import type { ReactNode } from 'react';
import { StaleWarning, useDraft } from '../../forms/draft';
import { Form, SelectField } from '../../forms/fields';
import { NumberField } from '../../forms/number-field';
import { t } from '../../locale/language';
import { termOf, unitOf } from '../../locale/terms';
import { setParameters } from '../../shell/address';
import { addsUp, firstTransfer, type Sam, type Share, type Transfer } from './transfer';

/** `shown` is the transfer whose results are on the page. */
export function TransferForm({ sam, shown }: { sam: Sam; shown?: Transfer }): ReactNode {
  const [transfer, setTransfer] = useDraft(shown ?? firstTransfer(sam));
  const { amount, donors, recipients, families } = transfer;
  const change = (part: Partial<Transfer>): void => setTransfer({ ...transfer, ...part });
  const setSize = (account: string, size?: number): void => {
    const others = families.filter((each) => each.account !== account);
    change({ families: size === undefined ? others : [...others, { account, families: size }] });
  };
  return (
    <div className="card">
      <Form onSubmit={() => setParameters({ transfer: JSON.stringify(transfer) })}>
        <div className="columns">
          <Shares
            legend={t('Who gives', 'Quem cede')}
            sam={sam}
            shares={donors}
            onChange={(next) => change({ donors: next })}
          />
          <Shares
            legend={t('Who gets', 'Quem recebe')}
            sam={sam}
            shares={recipients}
            onChange={(next) => change({ recipients: next })}
          />
        </div>
        <details>
          <summary>
            {t(
              'Families in each class, for the Gini index',
              'Famílias em cada classe, para o índice de Gini',
            )}
          </summary>
          <div className="fields">
            {sam.classes.map(({ code, name }) => (
              <NumberField
                key={code}
                label={name}
                value={families.find(({ account }) => account === code)?.families}
                onChange={(size) => setSize(code, size)}
              />
            ))}
          </div>
        </details>
        <div className="submit">
          <NumberField
            label={`${termOf('amount')} (${unitOf(sam.unit)})`}
            required
            value={amount}
            onChange={(next) => change({ amount: next })}
          />
          <button className="primary" disabled={!addsUp(donors) || !addsUp(recipients)}>
            {t('Calculate', 'Calcular')}
          </button>
        </div>
        <StaleWarning shown={shown} draft={transfer} />
      </Form>
    </div>
  );
}

function Shares(props: {
  legend: string;
  sam: Sam;
  shares: Share[];
  onChange: (shares: Share[]) => void;
}): ReactNode {
  const { legend, sam, shares, onChange } = props;
  const unused = sam.classes.filter(({ code }) => !shares.some(({ account }) => account === code));
  return (
    <div>
      <fieldset>
        <legend>{legend}</legend>
        {shares.map((share, at) => {
          const change = (part: Share): void => onChange(shares.with(at, { ...share, ...part }));
          const choices = sam.classes.filter((each) => each.code === share.account || unused.includes(each));
          return (
            <div className="item" key={at}>
              <SelectField
                label={termOf('class')}
                options={choices.map(({ code, name }) => ({ value: code, label: name }))}
                value={share.account ?? ''}
                onChange={(account) => change({ account })}
              />
              <NumberField
                label={t('Share (%)', 'Parcela (%)')}
                fallback={Number((100 / shares.length).toFixed(1))}
                value={share.percent}
                onChange={(percent) => change({ percent })}
              />
              {shares.length > 1 && (
                <button type="button" className="quiet" onClick={() => onChange(shares.toSpliced(at, 1))}>
                  {t('Remove', 'Remover')}
                </button>
              )}
            </div>
          );
        })}
        {!addsUp(shares) && (
          <p className="fault" role="status">
            {t(
              'Give shares that add up to 100, or leave them all empty.',
              'Informe parcelas que somem 100, ou deixe todas vazias.',
            )}
          </p>
        )}
        {unused.length > 0 && (
          <div className="submit">
            <button type="button" onClick={() => onChange([...shares, { account: unused[0].code }])}>
              {t('Add a class', 'Adicionar classe')}
            </button>
          </div>
        )}
      </fieldset>
    </div>
  );
}
