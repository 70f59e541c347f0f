import {
  app,
  BrowserWindow,
  Menu,
  type MenuItemConstructorOptions as MenuItem,
  type WebContents,
} from 'electron';
import { type CommandId, commandInfo, isAvailable, MENUS, type Need } from '@shared/actions/commands';
import { Overlay } from '../capture/overlay';
import { chooseAndOpen, openDemo, openInWindow, openNew } from '../files/opening';
import { recentFiles } from '../files/recent-files';
import { DESKTOP, receiverOf } from '../platform';
import { PackageWindow } from './package-window';
import { literalLabel, textMenu } from './text-menu';

const isMac = DESKTOP === 'macos';
const SEPARATOR: MenuItem = { type: 'separator' };

/** These work with no window open, as they must on macOS. All others are the page's to carry out. */
const WINDOWLESS: Partial<Record<CommandId, (asker: PackageWindow | undefined) => Promise<void>>> = {
  new: openNew,
  open: chooseAndOpen,
  'open-demo': openDemo,
};

export function installMenu(): void {
  let builtFor: string | undefined;
  const rebuild = (): void => {
    const session = PackageWindow.current?.session;
    const met = session?.needsMet ?? [];
    const key = JSON.stringify([met, session?.path]);
    if (key === builtFor) return;
    builtFor = key;
    void recentItems().then((recent) => {
      if (key === builtFor) Menu.setApplicationMenu(Menu.buildFromTemplate(template(met, recent)));
    });
  };
  Menu.setApplicationMenu(null);
  PackageWindow.events.on('change', rebuild);
  rebuild();
}

/** The system's own menu, which may reach beyond a small window. The page draws those of cases and evidence. */
export function offerTextMenu(contents: WebContents): void {
  contents.on('context-menu', (_event, spot) => {
    const items = textMenu(spot, contents);
    const window = BrowserWindow.fromWebContents(contents);
    if (items.length === 0 || !window) return;
    const { x, y, menuSourceType: sourceType } = spot;
    // Without a place, it opens at the pointer.
    Menu.buildFromTemplate(items).popup({ window, sourceType, ...(sourceType !== 'mouse' && { x, y }) });
  });
}

async function recentItems(): Promise<MenuItem[]> {
  return (await recentFiles()).map(({ name, path }) => ({
    label: literalLabel(name),
    toolTip: path,
    click: () => void openInWindow(path, PackageWindow.current),
  }));
}

function template(met: readonly Need[], recent: MenuItem[]): MenuItem[] {
  const groups = (menu: keyof typeof MENUS): MenuItem[][] =>
    MENUS[menu].map((group) => group.map((id) => commandItem(id, met)));
  const roles = (...names: MenuItem['role'][]): MenuItem[] => names.map((role) => ({ role }));
  const menu = (label: string, ...parts: MenuItem[][]): MenuItem => ({
    label,
    submenu: parts.flatMap((part) => [SEPARATOR, ...part]).slice(1),
  });
  const [opening = [], ...otherFileGroups] = groups('File');
  const openRecent = { label: 'Open Recent', enabled: recent.length > 0, submenu: recent };

  return [
    ...(isMac ? roles('appMenu') : []),
    menu(
      '&File',
      [...opening, openRecent],
      ...otherFileGroups,
      isMac ? roles('close') : roles('close', 'quit'),
    ),
    menu('&Edit', ...groups('Edit').toSpliced(1, 0, roles('cut', 'copy', 'paste', 'selectAll'))),
    menu('&View', ...groups('View'), zoomItems(), roles('togglefullscreen')),
    menu('&Case', ...groups('Case')),
    menu('Evi&dence', ...groups('Evidence')),
    menu('Ca&pture', ...groups('Capture')),
    menu('&Review', ...groups('Review')),
    ...(isMac ? roles('windowMenu') : []),
    { ...menu('&Help', ...groups('Help'), [{ label: `About ${app.name}`, role: 'about' }]), role: 'help' },
  ];
}

function zoomItems(): MenuItem[] {
  // The role's own shortcut needs Shift on most keyboards.
  return [{ role: 'resetZoom' }, { role: 'zoomIn', accelerator: 'CmdOrCtrl+=' }, { role: 'zoomOut' }];
}

function commandItem(id: CommandId, met: readonly Need[]): MenuItem {
  const { label, keys } = commandInfo(id);
  return {
    id,
    label,
    accelerator: keys,
    enabled: isAvailable(id, met),
    click: () => {
      const window = PackageWindow.current;
      const run = WINDOWLESS[id];
      const focused = BrowserWindow.getFocusedWindow()?.webContents;
      const receiver = receiverOf(id, focused !== undefined && Overlay.owning(focused) !== undefined);
      if (run) void run(window);
      else if (receiver === 'package') window?.send('command', id);
      else if (receiver === 'text field') focused?.[id === 'undo' ? 'undo' : 'redo']();
    },
  };
}
