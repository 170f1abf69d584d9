/** Gives both parameters of a sweep this many points. */
export async function setPoints(page, points) {
  for (const axis of [0, 1]) await page.getByRole('textbox', { name: 'Points' }).nth(axis).fill(points);
}
