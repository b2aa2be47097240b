import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { messageOf } from '../../../core/protocol/peer.ts';
import { Button } from '../widgets/controls.tsx';
import { Banner, Empty } from '../widgets/messages.tsx';

interface SaveSnapshotProps {
  /** Gives whether it was written. */
  onChooseFolder(): Promise<boolean>;
  onDownload(): void;
}

export function SaveSnapshot({ onChooseFolder, onDownload }: SaveSnapshotProps): VNode {
  const [problem, setProblem] = useState('');
  const save = (): unknown =>
    onChooseFolder().then(
      (written) => written && window.close(),
      (error) => setProblem(`Could not save. ${messageOf(error)} Choose another folder, or download the file.`),
    );
  return (
    <main class="app">
      {problem && (
        <Banner tone="error">
          <p>{problem}</p>
        </Banner>
      )}
      <Empty title="Save a snapshot">
        <p>
          Stellar writes every store's state and latest history to <code>.stellar/snapshot.json</code> in the folder
          that you choose, where a coding agent can read it.
        </p>
        <Button label="Choose the project folder" look="outlined" onClick={save} />
        <Button label="Download instead" onClick={onDownload} />
      </Empty>
    </main>
  );
}
