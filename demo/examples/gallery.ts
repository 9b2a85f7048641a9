// Runs the example that the address names, beside its source. An example's first line is its title and a sentence.
import { create, find } from '../dom.js';

const sources = import.meta.glob<string>('./*.js', { query: '?raw', import: 'default', eager: true });
const pages: Partial<Record<string, () => Promise<unknown>>> = import.meta.glob(['./*.js', '!./*.node.js']);

const examples = Object.entries(sources)
  .map(([path, source]) => {
    const [, title, sentence] = /^\/\/ (.+?)\.(?: (.*))?$/m.exec(source) ?? [];
    return { name: path.slice(2), title, sentence, source, run: pages[path] };
  })
  .sort((a, b) => Number(!a.run) - Number(!b.run));
const asked = new URLSearchParams(location.search).get('name') ?? 'surface.js';
const shown = examples.find(({ name }) => name === asked) ?? examples[0];

for (const { name, title } of examples)
  find('nav').append(create('a', { href: `?name=${name}`, ariaCurrent: name === shown.name ? 'page' : null }, title));
find('h1').textContent = shown.title;
find('code').textContent = shown.source;
const howToRun = shown.run
  ? 'It needs only an element #plot.'
  : `In a clone, after npm start or npm run build, run node demo/examples/${shown.name}.`;
find('main p').textContent = `${shown.sentence ?? ''} ${howToRun}`;
if (shown.run) shown.run().catch((error) => find('#plot').append(String(error)));
else find('section').remove();
