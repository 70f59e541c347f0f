import { type ReactElement, useState } from 'react';
import { presentationOf } from '@shared/evidence/media-types';
import { type ItemProps, urlOf } from './content';
import { itemName } from './evidence-actions';
import { FileCard } from './file-card';

export function Player({ scope, item }: ItemProps): ReactElement {
  const [hasFailed, setFailed] = useState(false);
  if (hasFailed)
    return (
      <FileCard scope={scope} item={item} reason="It cannot be played here. Save it to use another player." />
    );
  const Element = presentationOf(item.type) === 'audio' ? 'audio' : 'video';
  return (
    <Element
      className="player"
      src={urlOf(scope, item)}
      aria-label={itemName(item)}
      controls
      controlsList="nodownload noremoteplayback"
      preload="metadata"
      onError={() => setFailed(true)}
    />
  );
}
