// Which commands are run. One that fits neither list fails, so that nothing is skipped or run by accident.

/** What each reason applies to. The first that fits wins. */
const EXEMPTIONS: [reason: string, pattern: RegExp][] = [
  ['runs until it is stopped', /\btrama (serve|worker)\b|^npm start\b/],
  ['has a placeholder', /\s(NAME|FILE|FOLDER|ID)(\s|$)/],
  [
    'needs a PostgreSQL server; see the store tests and the drills',
    /DATABASE_URL|^(psql|pg_\w+|createdb)\b|with-postgres/,
  ],
  ['needs a container engine or a service manager', /^(sudo )?(docker|systemctl|journalctl)\b/],
  [
    "installs or builds a plugin's package; see `npm run smoke`",
    /\btrama plugin new\b|^cd ranking\b|\btrama run ranking\./,
  ],
  ['installs, builds or checks the project itself', /^(npm|git|npx (?!trama\b)|cd trama\b|\.ci\/run)/],
  ['needs R or Python, to remake expected values', /\b(Rscript|python3)\b/],
  [
    'names another machine, or a path outside its folder',
    /https?:\/\/(?!(127\.0\.0\.1|localhost):4000)|[\s=](\/|~\/|\.\.\/)\w/,
  ],
];

const RUNNABLE = /^((npx )?trama|curl|cat|echo|export|mkdir|unset)\b|^\w+=\$\((npx )?trama\b|^\w+=\S*$/;

/** Why the command is not run, if it is not. */
export function exemptionOf(command: string): string | undefined {
  const bare = command.replace(/^(\w+=[^\s(]*\s+)+/, '');
  const reason = EXEMPTIONS.find(([, pattern]) => pattern.test(command) || pattern.test(bare))?.[0];
  if (reason || RUNNABLE.test(bare)) return reason;
  throw new Error('No rule in tools/docs/rules.ts says whether to run this command.');
}
