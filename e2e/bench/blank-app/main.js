// The floor for start-up figures: Electron showing one line of text.
import { join } from 'node:path';
import { app, BrowserWindow } from 'electron';

app.setPath('userData', join(process.env.EXHIBIT_HOME, 'blank'));
app
  .whenReady()
  .then(() => new BrowserWindow({ width: 1180, height: 780 }).loadURL('data:text/html,<p>Blank</p>'));
