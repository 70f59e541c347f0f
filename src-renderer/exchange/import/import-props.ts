import type { PreviewRequest } from '@shared/ipc/import-requests';
import type { ImportPreview } from '@shared/package/import-preview';
import type { Loaded } from '../../ui/use-loaded';

/** What both forms of the import dialog are given. */
export interface ImportProps {
  name: string;
  mayAttach: boolean;
  request: PreviewRequest;
  /** Asks for a new preview, with these parts of the request changed. */
  change: (changed: PreviewRequest) => void;
  loaded: Loaded<ImportPreview>;
}
