// Media in formats that Node cannot write, made by the Chromium under test.

/** Draws an SVG, and encodes it as `type`. */
export async function rasterize(page, svg, width, height, type = 'image/png') {
  const url = await page.evaluate(
    async (args) => {
      const image = new Image();
      image.src = `data:image/svg+xml,${encodeURIComponent(args.svg)}`;
      await image.decode();
      const canvas = Object.assign(document.createElement('canvas'), {
        width: args.width,
        height: args.height,
      });
      canvas.getContext('2d').drawImage(image, 0, 0, args.width, args.height);
      return canvas.toDataURL(args.type);
    },
    { svg, width, height, type },
  );
  return Buffer.from(url.split(',')[1], 'base64');
}

export async function webm(page) {
  const bytes = await page.evaluate(async () => {
    const canvas = Object.assign(document.createElement('canvas'), { width: 160, height: 90 });
    const context = canvas.getContext('2d');
    const recorder = new MediaRecorder(canvas.captureStream(), { mimeType: 'video/webm;codecs=vp8' });
    recorder.start();
    for (let frame = 0; frame < 25; frame++) {
      context.fillStyle = `hsl(${frame * 14} 60% 50%)`;
      context.fillRect(0, 0, 160, 90);
      await new Promise((resolve) => setTimeout(resolve, 50));
    }
    recorder.stop();
    const { data } = await new Promise((resolve) => (recorder.ondataavailable = resolve));
    return [...new Uint8Array(await data.arrayBuffer())];
  });
  return Buffer.from(bytes);
}

/** Teal rectangles of 8 × 6 pixels, in formats that Chromium reads but does not write. */
export const TINY_IMAGES = {
  gif: 'R0lGODlhCAAGAPAAAACAgAAAACH5BAAAAAAALAAAAAAIAAYAAAIGhI+py30FADs=',
  bmp: 'Qk1WAAAAAAAAAD4AAAAoAAAACAAAAAYAAAABAAEAAAAAABgAAAAAAAAAAAAAAAIAAAACAAAAgIAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA=',
  avif: 'AAAAIGZ0eXBhdmlmAAAAAGF2aWZtaWYxbWlhZk1BMUIAAAD5bWV0YQAAAAAAAAAvaGRscgAAAAAAAAAAcGljdAAAAAAAAAAAAAAAAFBpY3R1cmVIYW5kbGVyAAAAAA5waXRtAAAAAAABAAAAHmlsb2MAAAAARAAAAQABAAAAAQAAASEAAAAZAAAAKGlpbmYAAAAAAAEAAAAaaW5mZQIAAAAAAQAAYXYwMUNvbG9yAAAAAGppcHJwAAAAS2lwY28AAAAUaXNwZQAAAAAAAAAIAAAABgAAABBwaXhpAAAAAAMICAgAAAAMYXYxQ4EADAAAAAATY29scm5jbHgAAgACAAIAAAAAF2lwbWEAAAAAAAAAAQABBAECgwQAAAAhbWRhdAoFGAi9bAIyEBgAAABQAABAA1Lskg8f0aQ=',
};
