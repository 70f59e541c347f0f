import { createElement, Fragment, type ReactElement, type ReactNode } from 'react';
import { partsOf } from './translate';

/** As `t`, for a message with elements among its values. */
export function rich(id: string, values: Readonly<Record<string, ReactNode>>): ReactElement {
  return createElement(Fragment, null, ...partsOf(id, values));
}
