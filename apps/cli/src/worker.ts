import { workerHandler } from '@trama/runtime';
import { plugins } from './plugins';

export default workerHandler(plugins);
