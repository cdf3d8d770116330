export type { ConfigLayer } from './loading.js';
export { env, type EnvOptions } from './env/env.js';
export { file, type FileOptions } from './file.js';
export { type ConfigOptions, loadConfig } from './load-config.js';
export { originOf } from './origins.js';
