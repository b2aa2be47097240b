/** Models refuse bigger images, or scale them down. */
const MAX_SIDE = 2_000;

/** In CSS pixels of the top frame's viewport, by the page's own account. */
export interface Rectangle {
  x: number;
  y: number;
  width: number;
  height: number;
  viewportWidth: number;
}

function dataUrlOf(blob: Blob): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(reader.result as string);
    reader.onerror = () => reject(reader.error);
    reader.readAsDataURL(blob);
  });
}

/** The part of a picture that `area` covers, or all of it, as a PNG of a size that an agent can take. */
export async function crop(
  dataUrl: string,
  area?: Rectangle,
): Promise<{ base64: string; width: number; height: number }> {
  const picture = await createImageBitmap(await (await fetch(dataUrl)).blob());
  const whole = { x: 0, y: 0, width: picture.width, height: picture.height, viewportWidth: picture.width };
  const { x, y, viewportWidth, ...size } = area ?? whole;
  const within = (css: number, most: number): number =>
    Math.min(Math.max(Math.round((css * picture.width) / viewportWidth), 0), most);
  const left = within(x, picture.width);
  const top = within(y, picture.height);
  const across = within(x + size.width, picture.width) - left;
  const down = within(y + size.height, picture.height) - top;
  if (!(across > 0 && down > 0))
    throw new Error('The target has no visible area. Pick another, or leave "target" out.');

  const scale = Math.min(1, MAX_SIDE / Math.max(across, down));
  const [width, height] = [Math.ceil(across * scale), Math.ceil(down * scale)];
  const canvas = new OffscreenCanvas(width, height);
  canvas.getContext('2d')?.drawImage(picture, left, top, across, down, 0, 0, width, height);
  const cropped = await dataUrlOf(await canvas.convertToBlob());
  return { base64: cropped.slice(cropped.indexOf(',') + 1), width, height };
}
