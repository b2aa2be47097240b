import type { IncomingMessage, ServerResponse } from 'node:http';
import { json } from 'node:stream/consumers';
import { setTimeout as delay } from 'node:timers/promises';
import { SAMPLE_SIGN_IN } from '../model.ts';
import { ACCOUNT, PRODUCTS, QUOTES, REVIEWS } from './data.ts';

type Route = (request: IncomingMessage, response: ServerResponse, url: URL) => Promise<unknown>;

function refuse(response: ServerResponse, status: number, message: string): unknown {
  response.statusCode = status;
  return { message };
}

/** The shop's API. Each route gives its JSON body, after a delay like that of a distant server. */
export const shopRoutes: Record<string, Route> = {
  async 'GET /api/products'(_request, _response, url) {
    await delay(120);
    const query = (url.searchParams.get('q') ?? '').trim().toLowerCase();
    return PRODUCTS.filter(({ name }) => name.toLowerCase().includes(query));
  },

  async 'GET /api/reviews'(_request, response, url) {
    await delay(150);
    const product = PRODUCTS.find(({ id }) => id === url.searchParams.get('product'));
    return product ? { product, reviews: REVIEWS } : refuse(response, 404, 'There is no such product.');
  },

  async 'POST /api/cart'(request, response, url) {
    const { id, productId } = (await json(request)) as { id: number; productId: string };
    const product = PRODUCTS.find((candidate) => candidate.id === productId);
    // Dearer things take longer, so that quick clicks are answered out of order.
    await delay(200 + (product?.price ?? 0) * 8);
    if (url.searchParams.has('fail')) return refuse(response, 500, 'The warehouse did not answer.');
    if (!product) return refuse(response, 404, 'There is no such product.');
    response.statusCode = 201;
    return { id, name: product.name, price: product.price };
  },

  async 'GET /api/shipping'(_request, response, url) {
    const quote = QUOTES.find(({ destination }) => destination === url.searchParams.get('to'));
    await delay(quote?.destination === 'Antarctica' ? 2500 : 150);
    return quote ?? refuse(response, 404, 'We do not ship there.');
  },

  async 'POST /api/session'(request, response) {
    const { email, password } = (await json(request)) as typeof SAMPLE_SIGN_IN;
    await delay(200);
    const known = email === SAMPLE_SIGN_IN.email && password === SAMPLE_SIGN_IN.password;
    return known ? ACCOUNT : refuse(response, 401, 'That email and password do not match.');
  },
};
