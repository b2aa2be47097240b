import { findRace, runMainJob } from '../support/main-job.ts';
import { test } from '../support/test.ts';

test('a click in the demo is explained in the panel, an export and an agent, with no secret', ({
  stellar,
  agent,
  demo,
}) => runMainJob(stellar, agent, demo));

test("an agent gets the demo's race, with its method and line, in two calls", ({ stellar, agent, demo }) =>
  findRace(stellar, agent, demo));
