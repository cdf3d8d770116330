import { choiceOption } from '../core/options.js';

/** How a list of single values is written: `a[0]=x&a[1]=y`, `a=x&a=y` or `a=x,y`. */
export type ListStyle = 'indexes' | 'repeat' | 'comma';

export function listStyleOption(given: ListStyle | undefined): ListStyle {
  return choiceOption('lists', given, ['indexes', 'repeat', 'comma']);
}
