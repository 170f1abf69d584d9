import AxeBuilder from '@axe-core/playwright';

/**
 * Most of axe's time goes into the contrast of each cell of a grid. A grid's rows are alike, so all but the first few
 * and those that are selected, focused or under the pointer are hidden while it runs.
 */
const REPEATED_ROWS = '.ag-row:nth-child(n + 4):not(.ag-row-selected, .ag-row-hover, :focus-within)';

function hideRepeatedRows(selector) {
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(`${selector} { display: none !important }`);
  document.adoptedStyleSheets = [sheet];
  return 'axe' in window;
}

/** What axe finds serious or critical on the screen, each with the first element that shows it. */
export async function seriousViolations(page) {
  const hasAxe = await page.evaluate(hideRepeatedRows, REPEATED_ROWS);
  // The builder would send its megabyte of source again for every screen of one page.
  const { violations } = await new AxeBuilder({ page, axeSource: hasAxe ? 'undefined' : undefined })
    .setLegacyMode()
    .options({ resultTypes: ['violations'], selectors: false, preload: false })
    .analyze();
  await page.evaluate(() => void (document.adoptedStyleSheets = []));
  return violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .map(({ id, nodes }) => `${id}: ${nodes[0].html.slice(0, 200)}`);
}
