import { startRelay } from './relay.ts';

// The worker also injects this script into tabs that are open at install, which can race with a page load.
const world = globalThis as { stellarRelay?: true };
if (!world.stellarRelay) startRelay();
world.stellarRelay = true;
