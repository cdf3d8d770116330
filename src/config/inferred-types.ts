export type { ConfigMethods, SchemaElse } from './config-types.js';
