/** All that a production build keeps of `askAgent`. */
export function askNobody(): Promise<never> {
  return Promise.reject(Object.assign(new Error('[Stellar] askAgent is off in production.'), { code: 'off' }));
}
