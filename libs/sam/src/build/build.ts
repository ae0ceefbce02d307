import { span } from '@trama/files';
import { figure, listSome, note, TramaError, type IoTable, type Note, type Table } from '@trama/model';
import { columnSums, sum } from '@trama/numerics';
import type { Sam } from '../matrix/sam';
import { consumptionMatrix, surveySpending, type Dummy } from './consumption';
import { atPurchasersPrices, finalUsesOf, statedSpending, type FinalUses } from './final-use';
import { institutionalAccountsOf, type Institution, type InstitutionalAccounts } from './institutions';
import { Ledger } from './ledger';
import { productionOf, type Production } from './production';
import { oneClass, surveyOf, type Survey, type SurveyUnits } from './survey';
import { netTransfers } from './transfers';

export interface Sources {
  table: IoTable;
  institutions: Table;
  survey?: Table;
  consumption?: Table;
  dummy?: Dummy;
}

/** A figure of the matrix that the institutional accounts state independently. */
export interface Comparison {
  item: string;
  built: number;
  stated: number;
  /** What a gap is judged against: the account's income. */
  base: number;
}

const REQUIRED = ['D.1', 'B.2', 'D.4', 'D.5', 'D.61', 'D.62', 'D.7', 'B.8'];

export function buildSam(
  sources: Sources,
  units: SurveyUnits,
): { sam: Sam; comparisons: Comparison[]; notes: Note[] } {
  const { table, dummy } = sources;
  const accounts = institutionalAccountsOf(sources.institutions);
  const lacking = REQUIRED.filter((code) => !accounts.has(code));
  if (lacking.length > 0)
    throw new TramaError(
      'MISSING_DATA',
      `institutions lacks the rows ${listSome(lacking)}. A row may be all zeros.`,
    );
  const production = productionOf(table);
  const { uses, notes: useNotes } = finalUsesOf(table, production, accounts, dummy?.amount);
  const consumed = atPurchasersPrices(uses.households);
  const survey = sources.survey ? surveyOf(sources.survey, units, consumed) : oneClass();
  if (dummy && !(dummy.amount >= 0 && dummy.amount <= uses.households.domestic[dummy.row]))
    throw new TramaError(
      'BAD_INPUT',
      `financialDummy must be from 0 to the ${figure(uses.households.domestic[dummy.row])} that households buy from its sector.`,
    );
  const spending = sources.consumption && surveySpending(sources.consumption, table, survey);
  const consumption = consumptionMatrix(table, uses.households.domestic, survey, spending, dummy);

  const ledger = new Ledger(table, survey.classes);
  const { at } = ledger;
  ledger.payBlock(at.households, at.activities, consumption.matrix);
  const budgets = columnSums(consumption.matrix);
  ledger.eachPays(at.households, at.government, budgets, uses.households.taxes / sum(budgets));
  ledger.eachPays(at.households, at.world, budgets, uses.households.imports / sum(budgets));
  enterProduction(ledger, production, uses);

  const imputed = dummy?.amount ?? 0;
  const statedConsumption = statedSpending(accounts, 'households');
  const reconciliation = statedConsumption === undefined ? 0 : statedConsumption + imputed - consumed;
  const notes = [...production.notes, ...useNotes, ...survey.notes, ...consumption.notes];
  if (Math.abs(reconciliation) > 1e-9 * consumed) {
    const message = `Household consumption in the accounts less that in the table, ${figure(reconciliation)}, is booked as paid to government.`;
    notes.push(note('CONSUMPTION_RECONCILED', message));
  }
  if (dummy)
    notes.push(
      note(
        'FINANCIAL_DUMMY',
        `${figure(imputed)} of imputed financial services is added to households' income from capital.`,
      ),
    );
  notes.push(...enterIncomes(ledger, production, accounts, survey, { reconciliation, imputed }));
  notes.push(
    note(
      'SAVING_IS_RESIDUAL',
      'The saving of each class, of firms, of government and of the world is its income less its other outlays.',
    ),
  );

  const classes = span(at.households, at.government - 1);
  const saved = (item: string, savers: number[], institution: Institution, code: string): Comparison[] => {
    const { income, saving } = ledger.saveTheRest(savers);
    return accounts.has(code)
      ? [
          {
            item: `${item} (${code})`,
            built: saving,
            stated: accounts.balance(institution, code),
            base: income,
          },
        ]
      : [];
  };
  const labour = sum(production.labour) + accounts.paid('world', 'D.1') - accounts.received('world', 'D.1');
  const statedLabour =
    accounts.received('households', 'D.1') +
    (production.hasMixedIncome ? accounts.balance('households', 'B.3') : 0);
  const comparisons = [
    {
      item: `Labour income (${production.hasMixedIncome ? 'D.1 + B.3' : 'D.1'})`,
      built: labour,
      stated: statedLabour,
      base: labour,
    },
    ...(statedConsumption === undefined
      ? []
      : [
          {
            item: 'Household consumption (P.3)',
            built: consumed - imputed,
            stated: statedConsumption,
            base: consumed,
          },
        ]),
    ...saved('Saving of households', classes, 'households', 'B.8'),
    ...saved('Saving of firms', [at.capital], 'firms', 'B.8'),
    ...saved('Saving of government', [at.government], 'government', 'B.8'),
    ...saved('Current external balance', [at.world], 'world', 'B.12'),
  ];
  return { sam: ledger.sam, comparisons, notes };
}

function enterProduction(ledger: Ledger, production: Production, uses: FinalUses): void {
  const { at } = ledger;
  ledger.payBlock(at.activities, at.activities, production.flows);
  ledger.eachPays(at.activities, at.labour, production.labour);
  ledger.eachPays(at.activities, at.capital, production.capital);
  ledger.eachPays(at.activities, at.government, production.taxes);
  ledger.eachPays(at.activities, at.world, production.imports);
  for (const buyer of ['government', 'investment', 'world'] as const) {
    ledger.payEach(at[buyer], at.activities, uses[buyer].domestic);
    ledger.pay(at[buyer], at.government, uses[buyer].taxes);
    ledger.pay(at[buyer], at.world, uses[buyer].imports);
  }
}

function enterIncomes(
  ledger: Ledger,
  production: Production,
  accounts: InstitutionalAccounts,
  { shares, transfers }: Survey,
  { reconciliation, imputed }: { reconciliation: number; imputed: number },
): Note[] {
  const { at } = ledger;
  const netted = netTransfers(accounts, reconciliation);
  const wagesFromAbroad = -accounts.net('world', 'D.1');
  const pensionsFrom = (institution: Institution): number => -accounts.net(institution, 'D.61', 'D.62');
  const mixedIncome = production.hasMixedIncome ? 0 : accounts.balance('households', 'B.3');
  const productionTaxes = production.hasProductionTaxes ? 0 : accounts.received('government', 'D.29-D.39');

  ledger.pay(at.world, at.labour, wagesFromAbroad);
  ledger.payEach(at.labour, at.households, shares.labour, sum(production.labour) + wagesFromAbroad);
  ledger.payEach(at.capital, at.households, shares.labour, mixedIncome);
  ledger.payEach(
    at.capital,
    at.households,
    shares.operatingSurplus,
    accounts.balance('households', 'B.2') + imputed,
  );
  ledger.payEach(at.capital, at.households, shares.privatePensions, pensionsFrom('firms'));
  ledger.payEach(at.capital, at.households, shares.propertyAndTransfers, netted.firmsToHouseholds);
  ledger.payEach(at.government, at.households, shares.publicPensions, pensionsFrom('government'));
  ledger.payEach(at.government, at.households, shares.propertyAndTransfers, netted.governmentToHouseholds);
  ledger.payBlock(at.households, at.households, transfers);
  ledger.eachPays(at.households, at.government, shares.directTaxes, -accounts.net('households', 'D.5'));
  ledger.pay(
    at.capital,
    at.government,
    -accounts.net('firms', 'D.5') + accounts.balance('government', 'B.2') + productionTaxes,
  );
  ledger.pay(at.capital, at.world, netted.firmsAbroad);
  ledger.pay(at.government, at.world, netted.governmentAbroad);
  ledger.pay(at.government, at.government, accounts.paid('government', 'D.73', 'D.5'));
  return [
    ...netted.notes,
    note(
      'INSTITUTIONS',
      'Capital pays households and government their own operating surplus (B.2). Pensions are net of contributions (D.62 - D.61).',
    ),
  ];
}
