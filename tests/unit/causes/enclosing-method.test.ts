import { expect, test } from 'vitest';
import { enclosingMethod } from '../../../core/source/enclosing-method.ts';

function methodAtHere(script: string) {
  return enclosingMethod(script, script.indexOf('HERE'));
}

test.each([
  'withMethods((s) => ({ other() {}, async save(a, b) { if (a) { HERE(); } } }))',
  'withMethods2((s, http = inject(Http)) => ({\n  save: rxMethod(pipe(tapResponse({ next: () => HERE() }))),\n}))',
  '(0, signals.withMethods)(function (s) { return { "save": () => HERE() }; })',
  'withMethods((s) => { function other() {} function save() { HERE(); } return { other, save }; })',
  'withMethods((s) => { const save2 = async () => { HERE(); }; return { save: save2 }; })',
  'withMethods((s) => ({ other() { return `}${{ a: `)` }.a}, x(` + "}" + /[})/]/.source / 2; /* } */ }, save() { HERE(); } }))',
  'withMethods((s) => ({ save() { log(`${HERE()}`); } }))',
  'class Cart extends signalStore({ a: 1 }, withMethods((s) => ({ other() {} }))) { http = inject(Http); other() {} async save() { HERE(); } }',
  'var Cart = class extends signalStore2(withState({})) { other() {} save = rxMethod(tap(() => HERE())); }',
  'class Cart extends signalStore(withState({})) { save = async (a) => { HERE(); }; }',
])('names the method in %s', (script) => {
  expect(methodAtHere(script)).toBe('save');
});

test.each([
  'withMethods((s) => ({ save() {} })); function outside() { HERE(); }',
  'withMethods((s) => { const helper = () => HERE(); return { save() {} }; })',
  'withMethods((s) => { const save = () => {}; effect(() => HERE()); return { save }; })',
  'withMethods((s) => { const save = () => {}\n effect(() => HERE())\n return { save } })',
  'withMethods((s) => { function save() {} effect(() => HERE()); return { save }; })',
  'withMethods((s) => ({ ...crud({ next() { HERE(); } }) }))',
  'withMethods((s) => ({ [name]() { HERE(); } }))',
  'withMethods((s) => makeMethods({ next() { HERE(); } }))',
  'withMethods((s) => ({ save() { HERE(); ',
  'class Cart extends signalStore(withState({})) { save() {} } class Page { click() { HERE(); } }',
  'class Cart extends signalStore(withState({})) { save = 1; constructor() { super(); effect(() => HERE()); } }',
  'class Cart extends signalStore(withProps(() => ({ a: HERE() }))) { save() {} }',
])('names none in %s', (script) => {
  expect(methodAtHere(script)).toBeUndefined();
});
