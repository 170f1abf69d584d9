/** Prices in the long layout, of that many securities on that many days. A row has about 26 bytes. */
export function pricesCsv(securities, days) {
  const dates = Array.from({ length: days }, (_, i) =>
    new Date(Date.UTC(2015, 0, 1 + i)).toISOString().slice(0, 10),
  );
  const rows = Array.from({ length: securities }, (_, s) =>
    dates.map((date, d) => `${date},S${s},${(100 + s + Math.sin(s + d)).toFixed(5)}\n`).join(''),
  );
  return `date,security_id,price\n${rows.join('')}`;
}
