import type { ElementFacts } from '../element-facts.ts';
import { inspectElement } from './inspect/inspect-element.ts';

// The panel evaluates this script inside a function that declares this, so that it leaves nothing in the page.
declare const stellarInspection: { node: Node | null; facts?: ElementFacts };

stellarInspection.facts = inspectElement(stellarInspection.node);
