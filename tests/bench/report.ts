/** Prints rows as a Markdown table, whose columns are the keys of the first row. */
export function printTable(title: string, rows: Record<string, string | number>[], note?: string) {
  const columns = Object.keys(rows[0] ?? {});
  const line = (cells: (string | number | undefined)[]) =>
    `| ${cells.map((cell) => (typeof cell === 'number' ? figure(cell) : (cell ?? ''))).join(' | ')} |`;
  const body = rows.map((row) => line(columns.map((column) => row[column])));
  const table = [line(columns), line(columns.map(() => '---')), ...body].join('\n');
  console.log(`### ${title}\n\n${table}\n${note ? `\n${note}\n` : ''}`);
}

/** Whole numbers as they are, others to three significant digits. */
export function figure(value: number): string {
  const whole = Number.isInteger(value) || Math.abs(value) >= 100;
  return value.toLocaleString('en-US', whole ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: 3 });
}

export function ratio(value: number, base: number): string {
  return `${figure(value / base)}×`;
}

/** How a figure stands to its target. */
export function verdict(met: boolean): string {
  return met ? 'met' : '**missed**';
}

export function median(values: number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return (sorted[Math.floor(middle)]! + sorted[Math.ceil(middle)]!) / 2;
}
