/** Drags from one point to another, in fractions of the image that is being marked up. */
export async function drag(app, from, to = from) {
  const { x, y, width, height } = await app.page.getByRole('application').boundingBox();
  await app.page.mouse.move(x + from[0] * width, y + from[1] * height);
  await app.page.mouse.down();
  await app.page.mouse.move(x + to[0] * width, y + to[1] * height, { steps: 2 });
  await app.page.mouse.up();
}

export async function draw(app, tool, from, to) {
  await app.button(tool, app.dialog()).click();
  await drag(app, from, to);
}
