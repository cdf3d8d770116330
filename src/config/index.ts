export type { ConfigOf } from './config-types.js';
export type { ConfigLayer } from './loading.js';
export { defineConfig } from './define-config.js';
export { env, type EnvOptions } from './env/env.js';
export { file, type FileOptions } from './file.js';
export { type ConfigOptions, loadConfig } from './load-config.js';
export { originOf } from './origins.js';
export { envExample } from './settings/env-example.js';
export { listSettings, type Setting } from './settings/list-settings.js';

export * from './inferred-types.js';
