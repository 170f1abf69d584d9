// Bad input throws an InputError, whose problems name the place and the cause.
import { InputError, normalize } from 'index-workbench';

try {
  await normalize('universe', [
    { security_id: 'A', country: 'BR', sector: 'Energy', float_cap: 600 },
    { security_id: 'B', country: 'IN', sector: 'Energy', float_cap: 'large' },
  ]);
} catch (error) {
  if (!(error instanceof InputError)) throw error;
  for (const { row, column, cause } of error.problems) console.log(`Row ${row}, ${column}: ${cause}`);
}
