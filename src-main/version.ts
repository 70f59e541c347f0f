import manifest from '../package.json' with { type: 'json' };

export const VERSION = manifest.version;
export const ELECTRON_VERSION = manifest.devDependencies.electron;
