import { drawingProblem } from '@shared/evidence/image-limits';
import type { Size } from '@shared/evidence/image-size';
import { t } from '@shared/language/translate';
import type { ByteSource } from '../../archive/byte-source';
import type { ReportItem } from '../report/report';
import { pictureOf } from '../report/report-picture';

/** Office measures drawings in English Metric Units. */
export const EMU_PER_PIXEL = 9525;

export interface OfficePicture extends Size {
  /** A file name that equal pictures share. */
  filename: string;
  mediaType: string;
  content: ByteSource;
}

/** Returns a picture that Word and Excel can show, scaled down to fit `box`, or else the reason why they cannot. */
export async function officePicture(reportItem: ReportItem, box: Size): Promise<OfficePicture | string> {
  const { item, content, name } = reportItem;
  if (!content) return item.problem ?? name;
  const image = await pictureOf(reportItem);
  const refusal = image && drawingProblem(image);
  if (refusal !== null) return refusal;
  const extension = /^image\/(png|jpeg|gif|bmp)$/.exec(item.type)?.[1];
  if (!extension || !image?.size) return t('{name} cannot be shown here. It is in the package.', { name });
  const { width, height } = image.size;
  const scale = Math.min(1, box.width / width, box.height / height);
  const filename = `${item.digest}.${extension}`;
  return { filename, mediaType: item.type, content, width: width * scale, height: height * scale };
}

export function isPicture({ item }: ReportItem): boolean {
  return item.type.startsWith('image/');
}
