import { parseJson } from '../../../core/values/json.ts';

/** A form's fields by name. A name that repeats has a list. */
export function fieldsOf(form: URLSearchParams | FormData): object {
  const fields: Record<string, unknown> = Object.create(null);
  form.forEach((entry, name) => {
    const value = typeof entry === 'string' ? entry : { file: entry.name, type: entry.type, size: entry.size };
    fields[name] = name in fields ? [fields[name], value].flat() : value;
  });
  return { ...fields };
}

/**
 * Gives text its structure, whatever its content type claims, since the sanitizer goes by key names:
 * JSON, a form, or lines of JSON after a prefix such as `data:`. Other text stays as it is.
 */
export function parseText(text: string): unknown {
  const whole = parseJson(text);
  if (whole !== undefined) return whole;
  if (/^[\w%.[\]-]+=[^\s=]\S*$|^[\w%.[\]-]+=&\S*$/.test(text)) return fieldsOf(new URLSearchParams(text));
  const lines = text.split('\n').filter((line) => line.trim());
  const parsed = lines.map(
    (line) => (/^(data: ?|\d*)[{[]/.test(line) && parseJson(line.replace(/^[^{[]*/, ''))) || line,
  );
  return parsed.some((line) => typeof line !== 'string') ? parsed : text;
}
