import './ui/base.css';
import { App } from './app';
import { listenToKeyboard } from './commands/keyboard';
import { interceptLinks } from './shell/links';
import { connect } from './state/sync';
import { mount } from './ui/mount';

void connect();
listenToKeyboard();
interceptLinks();
mount(<App />);
