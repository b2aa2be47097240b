import type { VNode } from 'preact';
import type { Mode } from '../../../core/log/events.ts';
import type { Notices } from '../model/basics/notices.ts';
import { Button } from '../widgets/controls.tsx';
import { Banner } from '../widgets/messages.tsx';

export function ModeBanner({ mode }: { mode: Exclude<Mode, 'sanitized'> }): VNode {
  return mode === 'unsanitized' ? (
    <Banner tone="error">
      <p>
        <strong>Unsanitized.</strong> This was captured with <code>withoutSanitization()</code>: what you see, copy,
        export or give to agents may hold secrets.
      </p>
    </Banner>
  ) : (
    <Banner tone="info">
      <p>
        <strong>Structure only.</strong> This was captured with <code>withStructureOnly()</code>: it has paths, timings
        and causes, but no values, labels or bodies.
      </p>
    </Banner>
  );
}

export function ProblemBanners({ notices }: { notices: Notices }): VNode {
  return (
    <>
      {notices.problems.value.map((problem) => (
        <Banner key={problem.text} tone="error">
          <p>{problem.text}</p>
          <Button label="Dismiss" icon="close" show="icon" onClick={() => notices.dismiss(problem)} />
        </Banner>
      ))}
    </>
  );
}
