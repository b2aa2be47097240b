export const SCRIPT = /\.([cm]?[jt]sx?|vue|svelte)$/;
const ASSET = /\.(map|css|html|wasm|svg|png|jpe?g|gif|webp|avif|ico|woff2?|ttf|otf|mp3|mp4|webm|glb|gltf)$/;
export const DEV_SERVER =
  /^\/(@vite|@fs|@id|@ng|@react-refresh|__vite|__webpack|_next\/(static|webpack-hmr)|ng-cli-ws|sockjs-node|esbuild$)|\.hot-update\./;
const API = /^\/(api|graphql|trpc|v\d+)\//;

/** The app's own code and pictures, which a replay must take from the server, as they are now. */
export function isOwnFile(method: string, short: string): boolean {
  const [path = ''] = short.split(/[?#]/);
  if (/^(data|blob|chrome-extension):/.test(short)) return true;
  return (
    method === 'GET' &&
    path[0] === '/' &&
    !API.test(path) &&
    [SCRIPT, ASSET, DEV_SERVER].some((form) => form.test(path))
  );
}
