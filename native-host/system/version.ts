import manifest from '../../manifest.json' with { type: 'json' };

export const VERSION: string = manifest.version;
