export interface Product {
  id: string;
  name: string;
  blurb: string;
  price: number;
  color: string;
}

export interface CartLine {
  id: number;
  name: string;
  price: number;
}

export interface Quote {
  destination: string;
  price: number;
  days: number;
}

export interface Review {
  id: number;
  by: string;
  stars: number;
  text: string;
}

export interface Account {
  user: { name: string; email: string };
  auth: { accessToken: string; refreshToken: string };
  card: { brand: string; number: string };
}

export const DESTINATIONS = ['Europe', 'Americas', 'Antarctica'];

/** The one account that the demo's API accepts. */
export const SAMPLE_SIGN_IN = { email: 'shopper@example.com', password: 'made-up-orbit-4711' };
