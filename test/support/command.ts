import Papa from 'papaparse';
import { runCommand } from '../../src-main/hosts/cli/program.ts';

/** Runs the command line in this process. */
export async function command(...args) {
  let [out, err] = ['', ''];
  const code = await runCommand(args.map(String), {
    out: (text) => (out += text),
    err: (text) => (err += text),
  });
  return {
    code,
    out,
    err,
    rows: Papa.parse(out, { header: true, delimiter: ',', skipEmptyLines: true }).data,
  };
}
