// Installs the package outside the checkout and uses it there.
// `main.ts` installs from `npm pack`, and `main.ts git` from the last commit, by a git+file:// URL.
import { Installation } from './installation';
import { doMainJob } from './main-job';
import { useOutsidePlugins } from './outside-plugins';

const installed = new Installation();
try {
  installed.install(process.argv[2] === 'git');
  console.log('ok  installed');
  await doMainJob(installed);
  await useOutsidePlugins(installed);
} finally {
  installed.remove();
}
