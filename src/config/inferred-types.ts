export type { ConfigMethods, SchemaElse } from './config-types.js';
export type { DefinedConfig } from './define-config.js';
