import { offerToBrowser } from './page-tools/with-web-mcp.ts';
import type { Feature } from '../recorder/recorder.ts';
import { createActor } from './act/answer-act.ts';
import { addBoundedTool } from './calls/add-bounded-tool.ts';
import { answerBehind } from './answer-behind.ts';
import { answerRect } from './answer-rect.ts';
import { createOutliner } from './outline/answer-ui.ts';
import { createViewer } from './dom/viewer.ts';
import { STAGE_TOOL } from '../../core/replay/script.ts';
import { currentStage } from '../stage/stage.ts';
import { answerStage } from './replay/answer-stage.ts';
import { createHands } from './replay/hands.ts';

export interface AgentControlOptions {
  /** Lets agents take screenshots too. Pixels are not sanitized, and show private parts of the page. */
  screenshots?: boolean;
}

/**
 * Lets agents read the UI with `stellar_ui` and operate it with `stellar_act`.
 *
 * @example
 * startStellar(withHttpTrafficMonitoring(), withAgentControl());
 */
export function withAgentControl({ screenshots }: AgentControlOptions = {}): Feature<'agent-control'> {
  return {
    kind: 'agent-control',
    grants: screenshots === true ? ['screenshots'] : [],
    install(recorder) {
      const viewer = createViewer(recorder);
      addBoundedTool(recorder, 'stellar_ui', createOutliner(viewer));
      addBoundedTool(recorder, 'stellar_act', createActor(recorder, viewer));
      addBoundedTool(recorder, 'stellar_rect', (call) => answerRect(viewer, call));
      addBoundedTool(recorder, 'stellar_behind', (call) => answerBehind(viewer, call));
      addBoundedTool(recorder, STAGE_TOOL, answerStage);
      const stage = currentStage();
      if (stage) stage.hands = createHands(viewer);
      offerToBrowser(recorder);
    },
  };
}
