import type { Need } from '@shared/actions/commands';
import type { Events } from '@shared/ipc/contract';
import type { Notice, WindowView } from '@shared/ipc/window-state';
import type { OpenableItem } from '../../formats/evp/views/view';
import type { BackgroundCheck } from '../../reading/background-check';
import type { KeyRecord } from '../../trust/key-record';

/** What a session may do with its window. */
export interface SessionHost {
  send: <E extends keyof Events>(event: E, payload: Events[E]) => void;
  /** The title, the unsaved mark or the available commands may have changed. */
  refresh: () => void;
  notify: (notice: Notice) => void;
}

/** A package of any format while it is open in a window. */
export interface Session {
  readonly token: string;
  readonly path: string | null;
  readonly title: string;
  readonly isDirty: boolean;
  /** What the user has begun that no save would keep, in words. */
  readonly unfinished?: readonly string[];
  readonly needsMet: readonly Need[];
  readonly check: BackgroundCheck;
  view(): WindowView;
  item(scope: string, itemId: string): OpenableItem;
  /** A signer's public key that travels in the package. */
  carriedKey(fingerprint: string): KeyRecord | undefined;
  close(): Promise<void>;
}
