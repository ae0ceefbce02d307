// Exits non-zero when the models and the migrations differ on either database.
import { missingSql } from './diff';
import { PROVIDERS } from './sources';

let drifted = false;
for (const provider of PROVIDERS) {
  const sql = await missingSql(provider);
  console.error(sql ? `${provider}: the migrations lack\n\n${sql}` : `${provider}: no drift.`);
  drifted ||= sql !== undefined;
}
if (drifted) console.error('Write the migration with: npx tsx tools/prisma/migrate.ts NAME');
process.exitCode = drifted ? 1 : 0;
