import { note } from '@trama/model';
import { matrixOf } from '@trama/numerics';
import type { Draft } from '@trama/plugin-sdk';
import { SAM, SamGroup, type Sam, type SamAccount } from '@trama/sam';
import { CLASS_LIMITS, PAYMENTS } from './figures/brazil-sam-2002';

export function brazilSam(): Draft<Sam> {
  const classes = [...'ABCDEFGHI'].map((letter, at): SamAccount => {
    const [above, upTo] = [CLASS_LIMITS[at - 1], CLASS_LIMITS[at]];
    const name =
      at === 0 ? `≤ R$ ${upTo}` : at === CLASS_LIMITS.length ? `> R$ ${above}` : `R$ ${above}–${upTo}`;
    return { code: `hh_${letter}`, name, group: SamGroup.HOUSEHOLD };
  });
  const accounts: SamAccount[] = [
    { code: 'production', name: 'Production', group: SamGroup.ACTIVITY },
    { code: 'labour', name: 'Labour', group: SamGroup.FACTOR },
    { code: 'capital', name: 'Capital and firms', group: SamGroup.FACTOR },
    ...classes,
    { code: 'gov', name: 'Government', group: SamGroup.GOVERNMENT, aliases: ['government'] },
    {
      code: 's-i',
      name: 'Saving and investment',
      group: SamGroup.INVESTMENT,
      aliases: ['saving_investment'],
    },
    { code: 'row', name: 'Rest of the world', group: SamGroup.WORLD, aliases: ['rest_of_world'] },
  ];
  return {
    kind: SAM,
    data: { accounts, unit: 'R$ million', year: 2002, flows: matrixOf(PAYMENTS) },
    notes: [
      note(
        'DERIVED_CELLS',
        "Household cells are from the thesis's Tables 9, 11, 16 and 22, and institutional cells from its section 2.4. " +
          "Derived, and not printed there: each class's saving, as income less outlays; its capital income, moved by up to 2, " +
          "and firms' saving, by 1, to absorb rounding; and ten cells printed only to R$ 0.1 billion, fitted by least squares " +
          '(production with itself and with the exogenous accounts, and taxes and imports on investment and on exports).',
      ),
      note(
        'ONE_ACTIVITY',
        "The thesis's 42 activities are one account here, so all classes buy the same basket and results differ from its own: " +
          'its transfer raises output by 0.93% here and by 0.89% there. Classes are by monthly income per family.',
      ),
    ],
    citation:
      'Grijó, E. (2005). Efeitos da mudança no grau de eqüidade sobre a estrutura produtiva brasileira: análise da ' +
      "matriz de contabilidade social. Master's dissertation, PUCRS, Porto Alegre.",
  };
}
