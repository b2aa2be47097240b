import { expect, test } from 'vitest';
import { sceneOf } from '../../../extension/panel/model/recordings/scene.ts';
import { chainThrough, layOutTimeline } from '../../../extension/panel/model/recordings/timeline.ts';
import { busySpan, pan, wholeSpan, zoom } from '../../../extension/panel/model/recordings/timeline-view.ts';
import { longRecording } from '../../fixtures/panel/recordings.ts';

const recordingOf = (nodes: object[], edges: object[] = []) =>
  ({ ...longRecording(5), duration: 100, nodes, edges }) as any;

test('no two bars of a row overlap, and every request has one', () => {
  const { lanes, rows } = layOutTimeline(longRecording(2000) as any);
  const { firstRow, rows: count } = lanes.find(({ name }) => name === 'HTTP')!;
  const bars = rows.slice(firstRow, firstRow + count);
  expect(bars.flat()).toHaveLength(400);
  for (const row of bars) expect(row.every((bar, i) => !i || row[i - 1]!.to < bar.from)).toBe(true);
});

test('a pending request runs to the end, and a lone response reaches back', () => {
  const { shapes } = layOutTimeline(
    recordingOf([
      { id: 'pending', t: 10, type: 'http-request', method: 'GET', url: '/a' },
      { id: 'lone', t: 50, type: 'http-response', status: 0, error: 'Failed to fetch', duration: 20 },
    ]),
  );
  expect(shapes.get('pending')).toMatchObject({ from: 10, to: 100, tone: 'quiet' });
  expect(shapes.get('lone')).toMatchObject({ from: 30, to: 50, tone: 'red' });
});

test('a chain holds causes and effects but no siblings, and survives a cycle', () => {
  expect([...chainThrough(layOutTimeline(longRecording(10) as any), 'n2')].sort()).toEqual(['n0', 'n2', 'n3', 'n4']);
  const nodes = ['a', 'b'].map((id) => ({ id, t: 0, type: 'action', label: id }));
  const cycle = layOutTimeline(
    recordingOf(nodes, [
      { from: 'a', to: 'b' },
      { from: 'b', to: 'a' },
    ]),
  );
  expect(chainThrough(cycle, 'a').size).toBe(2);
});

test('thinning loses no node, and shows the selected one', () => {
  const timeline = layOutTimeline(longRecording(10_000) as any);
  const viewport = { span: wholeSpan(timeline.duration), width: 1000, firstRow: 0, rowCount: 50 };
  const { marks } = sceneOf(timeline, viewport, { selected: 'n5001' });
  expect(marks.length).toBeLessThan(300);
  expect(marks.flatMap(({ members }) => members)).toHaveLength(8000);
  expect(marks.map(({ shape }) => shape.node.id)).toContain('n5001');
});

test('zooming keeps the moment under the pointer, and panning stops at the ends', () => {
  const whole = { from: 0, to: 1000 };
  const near = zoom(whole, 10, 200, whole);
  expect(near).toEqual({ from: 180, to: 280 });
  expect(pan(near, -5, whole)).toEqual({ from: 0, to: 100 });
  expect(zoom(near, 0.001, 200, whole)).toEqual(whole);
});

test('the idle time before the first node and after the last takes no room at first', () => {
  const nodes = [8_000, 8_100].map((t) => ({ id: `n${t}`, t, type: 'click', label: '' }));
  expect(busySpan({ nodes } as any, wholeSpan(20_000))).toEqual({ from: 7_997, to: 8_114 });
});
