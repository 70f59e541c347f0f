import type { Area } from '@shared/evidence/geometry';

export const rightOf = ({ x, width }: Area): number => x + width;
export const bottomOf = ({ y, height }: Area): number => y + height;
/** Returns the vertical centre of an area. */
export const middleOf = ({ y, height }: Area): number => y + height / 2;
