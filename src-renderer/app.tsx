import type { ReactElement } from 'react';
import { CAPTURE_ACTIONS } from '@shared/actions/capture';
import { request } from './bridge';
import { useCommands } from './commands/registry';
import { ShortcutsDialog } from './commands/shortcuts-dialog';
import { EXCHANGE_COMMANDS } from './exchange/exchange-commands';
import { PackWindow } from './packs/pack-window';
import { KeysDialog } from './review/keys-dialog';
import { DropZone } from './shell/drop-zone';
import { EvpWindow } from './shell/evp-window';
import { SettingsDialog } from './shell/settings-dialog';
import { travel } from './shell/undo';
import { StartScreen } from './start/start-screen';
import { useStore } from './state/store';
import { DialogHost, openDialog } from './ui/dialog';
import { Toasts } from './ui/toasts';

export function App(): ReactElement {
  const screen = useStore((state) => state.screen);
  const token = useStore((state) => state.token);
  useCommands({
    ...EXCHANGE_COMMANDS,
    new: () => request('file:new'),
    open: () => request('file:open'),
    undo: () => travel('undo'),
    redo: () => travel('redo'),
    settings: () => openDialog(<SettingsDialog />),
    ...Object.fromEntries(
      CAPTURE_ACTIONS.map((action) => [`capture-${action}`, () => request('capture:run', action)]),
    ),
    keys: () => openDialog(<KeysDialog />),
    shortcuts: () => openDialog(<ShortcutsDialog />),
  });
  return (
    <>
      {screen === 'start' && <StartScreen />}
      {screen === 'evp' && <EvpWindow key={token} />}
      {screen === 'pack' && <PackWindow key={token} />}
      <DropZone />
      <DialogHost />
      <Toasts />
    </>
  );
}
