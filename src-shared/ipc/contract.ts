import * as z from 'zod';
import type { CaptureState } from '../actions/capture';
import type { CommandId } from '../actions/commands';
import type { Language } from '../language/language';
import { DIALECT_NAMES } from '../package/dialects';
import { editSchema } from '../package/edits';
import {
  EXPORT_FORMATS,
  TEAM_FILES,
  type ComparedCase,
  type MergePreview,
  type PackageDiff,
  RESOLUTIONS,
} from '../package/exchange';
import type { PackContent } from '../package/pack-view';
import type { CaseView, Item } from '../package/package-view';
import type { DiskState } from '../package/read-only';
import { reportChoicesSchema } from '../package/report-choices';
import type { VisibleSettings } from '../settings';
import type { KeyInfo, TimestampRoot } from '../trust/keys';
import { MEANINGS } from '../trust/sign-off';
import type { SigstoreIdentity } from '../trust/sigstore';
import { CAPTURE_REQUESTS } from './capture-requests';
import { HELP_REQUESTS } from './help-requests';
import { IMPORT_REQUESTS } from './import-requests';
import { ITEM_REQUESTS } from './item-requests';
import { MENU_REQUESTS } from './menu-requests';
import type { Confirmation, OverlayView } from './overlay';
import { RECOVERY_REQUESTS } from './recovery-requests';
import type { Reply } from './reply';
import { id, takes, text } from './request';
import { SCAN_REQUESTS } from './scan-requests';
import { SETTINGS_REQUESTS } from './settings-requests';
import {
  type EvpChange,
  type Notice,
  type RecentFile,
  type RunningTask,
  type Verification,
  type WindowView,
} from './window-state';

/** The key to sign with. The passphrase is empty if the key has none or is already unlocked. */
const signingKey = z.object({ fingerprint: id, passphrase: text });

const acceptance = z.object({ acceptAltered: z.boolean() });

export type SigningKey = z.infer<typeof signingKey>;

/**
 * Every IPC request that a renderer can send to the main process. Requests refer to files by id, because only
 * the main process and the preload script may handle paths.
 */
export const REQUESTS = {
  /**
   * Tells the main process that the renderer is ready for events, the first of which are `language` and
   * `view`.
   */
  'window:listening': takes(),
  'window:native-undo': takes(z.enum(['undo', 'redo'])),
  'window:native-paste': takes(),
  'window:open-link': takes(text),
  'task:cancel': takes(id),
  'language:offered': takes().gives<string[]>(),

  'file:new': takes(),
  'file:new-run': takes(z.object({ onlyFailed: z.boolean() })),
  'file:open': takes(),
  'file:open-demo': takes(),
  'file:recent': takes().gives<RecentFile[]>(),
  'file:open-recent': takes(id),
  'file:save': takes().gives<boolean>(),
  'file:save-as': takes().gives<boolean>(),
  'file:reopen': takes(z.object({ breakLock: z.boolean() })),
  'file:begin-editing': takes(),
  'file:convert': takes(z.enum(DIALECT_NAMES), acceptance),
  'file:conversion-losses': takes(z.enum(DIALECT_NAMES)).gives<string[]>(),

  /** Applies edits to the package. Returns the id of the undo step, or null if the edits changed nothing. */
  'edit:apply': takes(z.array(editSchema), z.object({ label: text, group: id.optional() })).gives<
    number | null
  >(),
  'edit:undo': takes(),
  /** Undoes the edit with the given undo id. Fails if that edit is no longer the most recent one. */
  'edit:undo-step': takes(z.int()),
  'edit:redo': takes(),
  'case:show': takes(id.nullable()).gives<CaseView | null>(),
  /** Selects the step that new evidence goes to. Null selects the first step without a result. */
  'case:choose-step': takes(id.nullable()),
  'case:search': takes(text).gives<string[]>(),

  'keys:list': takes().gives<KeyInfo[]>(),
  'keys:create': takes(z.object({ name: text, email: text, passphrase: text.min(1) })).gives<string>(),
  /**
   * Asks the user for key files and imports them. If a passphrase is given, retries the files of the previous
   * attempt with it instead.
   */
  'keys:import': takes(text).gives<KeyInfo[]>(),
  'keys:export': takes(id, z.enum(['public', 'secret'])),
  'keys:set-trusted': takes(id, z.boolean()),
  'keys:remove': takes(id),
  'keys:in-gnupg': takes().gives<{ fingerprint: string; name: string }[]>(),
  'keys:add-from-gnupg': takes(id),
  'keys:timestamp-roots': takes().gives<TimestampRoot[]>(),
  'keys:add-timestamp-root': takes().gives<TimestampRoot[]>(),
  'keys:remove-timestamp-root': takes(id).gives<TimestampRoot[]>(),

  /**
   * Lists the data that a signature of these cases would cover but that Exhibit does not display. Pass null
   * for a signature of the whole package (a seal).
   */
  'review:unshown-data': takes(z.array(id).nullable()).gives<string[]>(),
  /**
   * Signs (attests) the cases. This removes the signer's outdated signatures of them. If any of those had
   * another meaning, such as "reviewed" instead of "approved", returns one notice for each such meaning.
   */
  'review:attest': takes(z.array(id), signingKey, z.enum(MEANINGS).optional()).gives<string[]>(),
  'review:reject': takes(id, text, signingKey),
  /**
   * Signs the whole package. If a time-stamp was requested but could not be obtained, returns the reason, and
   * otherwise null.
   */
  'review:seal': takes(signingKey, z.object({ dropOutdated: z.boolean(), authority: text.optional() })).gives<
    string | null
  >(),

  /**
   * Signs the open Evidence Pack with Sigstore, and returns the signer's identity. If the identity token is
   * empty, the user logs in with the browser.
   */
  'pack:sign': takes(
    z.object({ token: text, fulcioUrl: text, rekorUrl: text, oidcIssuer: text }),
  ).gives<string>(),
  'pack:merge': takes(),
  'sigstore:identities': takes().gives<SigstoreIdentity[]>(),
  'sigstore:set-trusted': takes(z.object({ identity: text, issuer: text }), z.boolean()),
  'sigstore:refresh-root': takes(),

  ...IMPORT_REQUESTS,
  /** Asks where to save, and starts the export without waiting for it. Returns false if the user cancels. */
  'export:run': takes(
    acceptance.extend({
      format: z.enum(EXPORT_FORMATS),
      caseIds: z.array(id).optional(),
      stream: text.optional(),
      scope: text.optional(),
      key: signingKey.optional(),
      choices: reportChoicesSchema.optional(),
      perCase: z.boolean().optional(),
      withPictures: z.boolean().optional(),
    }),
  ).gives<boolean>(),
  /** Returns the name of the team's Word form or workbook, or null if none is chosen or the file is gone. */
  'export:team-file': takes(z.enum(TEAM_FILES)).gives<string | null>(),
  /** With true, asks the user for that file. With false, forgets it. Returns its name. */
  'export:set-team-file': takes(z.enum(TEAM_FILES), z.boolean()).gives<string | null>(),
  'export:save-starter': takes(),
  'export:has-logo': takes().gives<boolean>(),
  /**
   * With true, asks the user for a logo for reports. With false, removes the logo. Returns whether a logo is
   * set.
   */
  'export:set-logo': takes(z.boolean()).gives<boolean>(),
  /**
   * Returns both versions of a compared case. Takes its id in the earlier package and its id in the open one.
   */
  'compare:case': takes(id.nullable(), id.nullable()).gives<{
    old: ComparedCase | null;
    now: CaseView | null;
  }>(),
  'compare:run': takes().gives<{ name: string; diff: PackageDiff } | null>(),
  /**
   * Asks the user for the package to merge in (`other`) or for the common ancestor of both packages (`base`),
   * and returns a preview of the merge. Returns null if the user cancels.
   */
  'merge:choose': takes(z.enum(['other', 'base'])).gives<MergePreview | null>(),
  'merge:apply': takes(z.array(z.tuple([id, z.enum(RESOLUTIONS)])), acceptance),

  ...MENU_REQUESTS,
  ...HELP_REQUESTS,
  ...SETTINGS_REQUESTS,
  ...SCAN_REQUESTS,
  ...ITEM_REQUESTS,
  ...RECOVERY_REQUESTS,
  ...CAPTURE_REQUESTS,

  /**
   * Only the preload script sends this, with the paths of files that the user dropped or pasted, and the time
   * of a paste.
   */
  'preload:dropped': takes(z.array(text), text.optional()),
} as const;

export type Channel = keyof typeof REQUESTS;
export type ArgsOf<C extends Channel> = z.infer<(typeof REQUESTS)[C]['args']>;
/**
 * The result type of an IPC request. It is `unknown` if the request's entry in `REQUESTS` declares none with
 * `.gives()`.
 */
export type ResultOf<C extends Channel> = (typeof REQUESTS)[C] extends {
  result?: infer Result;
  gives?: undefined;
}
  ? Result
  : unknown;

/** The events that the main process sends to a window. */
export interface Events {
  language: Language;
  /** The settings that have just changed. */
  settings: Partial<VisibleSettings>;
  view: WindowView;
  change: EvpChange;
  verification: Verification;
  disk: DiskState;
  tasks: RunningTask[];
  command: CommandId;
  notice: Notice;
  'import-offered': { name: string; mayAttach: boolean };
  'pack-content': PackContent | null;
  capture: CaptureState;
  overlay: OverlayView;
  /** Tells the capture bar to show a message, or to stop showing it. */
  confirmation: Confirmation | null;
  /** Tells the window to open the mark-up editor for a picture. */
  'mark-up': { caseId: string; item: Item };
  'recoverable-work-changed': null;
  /**
   * Tells the window to show a case, step or evidence item that the main process has just added or navigated
   * to.
   */
  reveal: { shownCase: CaseView; stepId: string | null; itemId?: string };
}

/**
 * The API that the renderer sees as `window.exhibit`. The preload script provides it, or `src-main/browser`
 * in a browser.
 */
export interface Bridge<DroppedFile> {
  /** The value of Node's `process.platform`, or `browser` in the browser viewer. */
  platform: string;
  invoke: <C extends Channel>(channel: C, ...args: ArgsOf<C>) => Promise<Reply<ResultOf<C>>>;
  on: <E extends keyof Events>(event: E, listener: (payload: Events[E]) => void) => () => void;
  /**
   * Sends the paths of dropped or pasted files to the main process. Returns null, and sends nothing, if the
   * files exist only in memory, like a pasted screenshot.
   */
  drop: (files: DroppedFile[], pastedAt?: string) => Promise<Reply<unknown>> | null;
  /**
   * Fetches an evidence item's content. Only the browser viewer provides this, because a browser cannot load
   * Exhibit's content URLs directly. `range` is the value of a `Range` header.
   */
  fetch?: (url: string, range: string | null) => Promise<Response>;
}
