export { migrationElasticityMethod } from './elasticity.method';
export { workerRecordsReader } from './records/reader';
export { WORKER_SAMPLES } from './samples';
