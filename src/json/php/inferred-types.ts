export type { Float } from './numbers.js';
