import { SAMPLE_SIGN_IN, type Account, type Product, type Quote, type Review } from '../model.ts';

export const PRODUCTS: Product[] = [
  { id: 'mars', name: 'Mars globe', blurb: 'Olympus Mons in relief', price: 40, color: '#d9603b' },
  { id: 'moon', name: 'Moon lamp', blurb: 'Dims through eight phases', price: 15, color: '#b8bcc8' },
  { id: 'earth', name: 'Earth globe', blurb: 'The view from orbit', price: 55, color: '#2f8fd8' },
  { id: 'jupiter', name: 'Jupiter globe', blurb: 'Red spot included', price: 90, color: '#d6a36a' },
  { id: 'neptune', name: 'Neptune marble', blurb: 'Solid cobalt glass', price: 12, color: '#4356e0' },
  { id: 'sun', name: 'Sun lamp', blurb: 'Safe to look at', price: 70, color: '#f7b928' },
];

export const QUOTES: Quote[] = [
  { destination: 'Europe', price: 6, days: 3 },
  { destination: 'Americas', price: 11, days: 6 },
  { destination: 'Antarctica', price: 240, days: 90 },
];

export const REVIEWS: Review[] = [
  { id: 1, by: 'A science teacher', stars: 5, text: 'Has survived a whole term in the classroom.' },
  { id: 2, by: 'An amateur astronomer', stars: 4, text: 'Good company on cloudy nights.' },
  { id: 3, by: 'A first-time buyer', stars: 3, text: 'Smaller than the original.' },
];

const jwtPart = (value: unknown): string => Buffer.from(JSON.stringify(value)).toString('base64url');

/** Every secret here is made up. */
export const ACCOUNT: Account = {
  user: { name: 'Sample shopper', email: SAMPLE_SIGN_IN.email },
  auth: {
    accessToken: [{ alg: 'HS256', typ: 'JWT' }, { sub: 'sample-shopper' }, 'a made-up signature']
      .map(jwtPart)
      .join('.'),
    refreshToken: 'made-up-refresh-7f3c9a1e',
  },
  card: { brand: 'Test card', number: '4242424242424242' },
};
