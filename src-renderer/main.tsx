import { followCapture } from './capture/capture-state';
import { listenToPaste } from './capture/paste';
import { listenToImports } from './exchange/exchange-commands';
import { LastResort } from './shell/last-resort';
import './ui/base.css';
import { App } from './app';
import { listenToKeyboard } from './commands/keyboard';
import { interceptLinks } from './shell/links';
import { connect } from './state/sync';
import { ContextMenuHost } from './ui/context-menu';
import { mount } from './ui/mount';

void followCapture();
listenToKeyboard();
listenToPaste();
listenToImports();
interceptLinks();
mount(() => (
  <LastResort>
    <App />
    <ContextMenuHost />
  </LastResort>
));
void connect();
