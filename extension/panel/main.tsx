import { render } from 'preact';

render(
  <main>
    <h1>Stellar</h1>
  </main>,
  document.body,
);
