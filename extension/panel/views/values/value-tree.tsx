import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { type Encoded, isLeaf, isMark, type Mark, MARK } from '../../../../core/values/encoded.ts';
import type { Whereabouts } from '../../../../core/values/explain-redaction.ts';
import { formatPath, type Path } from '../../../../core/values/path.ts';
import { fullText } from '../../model/values/preview.ts';
import { type Item, type Items, layOut, moveByKey, type Openness, rowAt, setOpen } from '../../model/values/tree.ts';
import { Button } from '../../widgets/controls.tsx';
import { treeAttributes } from '../../widgets/tree-row.tsx';
import { type Row, VirtualList } from '../../widgets/virtual-list.tsx';
import { Peek } from './peek.tsx';
import { Redaction } from './redaction.tsx';
import { TreeLine } from './tree-line.tsx';
import './values.css';

/** A selected value longer than this may not fit its row, and is written out below the tree. */
const LONG = 60;
const MOST_WRITTEN_OUT = 20_000;

const isRedacted = (value: Encoded | undefined): value is Mark => isMark(value) && value[MARK] === 'redacted';

interface ValueTreeProps {
  label: string;
  items: Items;
  /** What the tree shows. A peek ends when this changes. */
  subject?: unknown;
  /** For a tree that should find its shape again after others have stood in its place. */
  openness?: Openness;
  onCopy(what: string, text: string): unknown;
  onWhy?(path: Path): unknown;
  /** What holds the values, for the line of config that would keep a redacted one. */
  whereabouts?: Whereabouts;
  pinning?: { has(path: Path): boolean; toggle(path: Path): void };
  /** Gives the way to read a redacted field's live value, where there is one. */
  peekAt?(path: Path): (() => Promise<string>) | undefined;
}

export function ValueTree(props: ValueTreeProps): VNode {
  const [own] = useState<Openness>(() => ({ children: new Map() }));
  const { label, items, subject, openness = own, onCopy, onWhy, whereabouts, pinning, peekAt } = props;
  const [cursor, setCursor] = useState({ row: -1 });
  const [peek, setPeek] = useState<{ subject: unknown; label: string; read(): Promise<string> }>();
  const tree = layOut(items, openness);
  const selected = cursor.row < tree.size ? cursor.row : -1;
  const current = selected < 0 ? undefined : rowAt(tree, selected);
  if (peek && peek.subject !== subject) setPeek(undefined);

  function select(row: number, open?: boolean): void {
    if (open !== undefined) setOpen(rowAt(tree, row), open);
    if (row !== selected) setPeek(undefined);
    setCursor({ row });
  }

  function onKey(event: KeyboardEvent): void {
    if (!current) return;
    const { item } = current;
    const move = moveByKey(event.key, current, selected);
    if (move) select(move.row, move.open);
    else if (event.key === 'c' && (event.ctrlKey || event.metaKey)) onCopy('value', fullText(item.value ?? null));
    else if (event.key === '?') onWhy?.(item.goneWith ?? item.path);
    else if (event.key === 'p' && !item.goneWith) pinning?.toggle(item.path);
    else return;
    event.preventDefault();
  }

  function actions(item: Item, row: number): VNode {
    const { path, value } = item;
    const name = formatPath(path);
    const read = isRedacted(value) && !item.goneWith && peekAt?.(path);
    const startPeek = (): void => {
      setCursor({ row });
      if (read) setPeek({ subject, label: name, read });
    };
    return (
      <span class="actions">
        {read && <Button label="Peek" hint="Reveal the live, unsanitized value" onClick={startPeek} />}
        {onWhy && (
          <Button
            label="Why?"
            hint="What changed this value, and why"
            onClick={() => onWhy(item.goneWith ?? item.path)}
          />
        )}
        {pinning && !item.goneWith && (
          <Button
            label="Pin"
            icon="pin"
            show="icon"
            hint="Pin, to watch its value (P)"
            pressed={pinning.has(path)}
            onClick={() => pinning.toggle(path)}
          />
        )}
        {name && <Button label="Copy path" icon="path" show="icon" onClick={() => onCopy('path', name)} />}
        {value !== undefined && (
          <Button label="Copy value" icon="copy" show="icon" onClick={() => onCopy('value', fullText(value))} />
        )}
      </span>
    );
  }

  function draw(index: number): Row {
    const row = rowAt(tree, index);
    return {
      class: row.item.change?.kind === 'changed' ? 'pair' : row.item.changed,
      ...treeAttributes(row),
      children: [<TreeLine row={row} />, actions(row.item, index)],
    };
  }

  const leaf = current?.item.value;
  const text = leaf !== undefined && isLeaf(leaf) ? fullText(leaf) : '';
  return (
    <div class="value-tree">
      <VirtualList
        label={label}
        role="tree"
        count={tree.size}
        selected={selected}
        row={draw}
        onSelect={(row, event) => select(row, event.type === 'click' ? !rowAt(tree, row).open : undefined)}
        onKey={onKey}
      />
      {current && isRedacted(leaf) && (
        <Redaction mark={leaf} path={current.item.path} whereabouts={whereabouts} onCopy={onCopy} />
      )}
      {peek && peek.subject === subject ? (
        <Peek key={peek} label={peek.label} read={peek.read} onClose={() => setPeek(undefined)} />
      ) : (
        text.length > LONG && (
          <pre class="written-out" tabIndex={0}>
            {text.length > MOST_WRITTEN_OUT ? `${text.slice(0, MOST_WRITTEN_OUT)}… Copy value gives the rest.` : text}
          </pre>
        )
      )}
    </div>
  );
}
