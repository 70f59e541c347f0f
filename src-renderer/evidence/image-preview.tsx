import { type ReactElement, useCallback, useState } from 'react';
import { Pins } from '../review/pins';
import { openDialog } from '../ui/dialog';
import { useLoaded } from '../ui/use-loaded';
import { type ItemProps, urlOf } from './content';
import { itemName } from './evidence-actions';
import { FileCard } from './file-card';
import { ImageViewer } from './image-viewer';
import { previewOf } from './thumbnails';

export function ImagePreview({ scope, item }: ItemProps): ReactElement {
  const url = urlOf(scope, item);
  const { digest, type } = item;
  const { value, error } = useLoaded(
    useCallback((signal: AbortSignal) => previewOf(url, { digest, type }, signal), [url, digest, type]),
  );
  const [hasFailed, setFailed] = useState(false);

  if (error !== undefined || hasFailed)
    return <FileCard scope={scope} item={item} reason={error ?? 'The image cannot be decoded.'} />;
  if (!value) return <div className="placeholder image" />;
  return (
    <div className={value.size ? 'image-frame' : 'image-frame unsized'}>
      <button
        type="button"
        title="Open the full view"
        onClick={() => openDialog(<ImageViewer scope={scope} item={item} />)}
      >
        <img
          src={value.url}
          alt={itemName(item)}
          draggable={false}
          decoding="async"
          onError={() => setFailed(true)}
        />
      </button>
      <Pins caseId={scope} itemId={item.id} />
    </div>
  );
}
