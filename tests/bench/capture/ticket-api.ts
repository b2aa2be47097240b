import { createHash } from 'node:crypto';
import type { Routes } from '../../../scripts/serve/serve-app.ts';

const WORDS =
  `The order left our warehouse at 10:42, and is due on Friday. A customer asked about invoice 2291 after the
  second-floor printer failed while saving; please check its logs and reply by e-mail before noon`.split(/\s+/);

function ticket(key: string, index: number) {
  const hash = createHash('sha512').update(key).digest();
  const id = hash.toString('hex').replace(/^(.{8})(.{4})(.{4})(.{4})(.{12}).*/, '$1-$2-$3-$4-$5');
  const text = [...hash].map((byte) => WORDS[byte % WORDS.length]).join(' ');
  const author = index % 50;
  return {
    id,
    title: text.slice(-40),
    body: text.slice(0, 200),
    status: 'open',
    url: `https://tickets.example.test/web/${id}`,
    createdAt: new Date(1.7e12 + index * 1e6).toISOString(),
    labels: ['bug', 'billing'],
    author: { id: author, name: `Author ${author}`, avatarUrl: `https://img.example.test/u/${author}.png?size=64` },
  };
}

const lists = new Map<string, ReturnType<typeof ticket>[]>();

function listOf(rows: number, edition: number) {
  const key = `${rows} ${edition}`;
  if (!lists.has(key))
    lists.set(
      key,
      Array.from({ length: rows }, (_, index) => ticket(`${edition} ${index}`, index)),
    );
  return lists.get(key)!;
}

export const TICKET_API: Routes = {
  '/api/tickets': (_request, _response, { searchParams }) => {
    const update = Number(searchParams.get('update'));
    const tickets = listOf(Number(searchParams.get('rows')), searchParams.get('kind') === 'new' ? update % 3 : 0);
    return tickets.map((row, index) => (index % 100 ? row : { ...row, status: `edit ${update}` }));
  },
};
