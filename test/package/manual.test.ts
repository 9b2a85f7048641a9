import { resolve } from 'node:path';
import { expect, test } from 'vitest';
import { apiPage } from '../../tools/site/api-page.js';
import { linkFaults } from '../../tools/site/link-faults.js';
import { publicNames } from '../../tools/site/public-names.js';

function pageOf(files) {
  const sources = new Map(Object.entries(files).map(([name, source]) => [resolve(`${name}.d.ts`), source]));
  return apiPage(publicNames(sources, [['entry', resolve('index.d.ts')]]));
}

test('a type that is used but not defined fails the build', () => {
  const index = `import type { Lost } from './other.js';\n/** Text. */\nexport declare function f<T>(a: T): Promise<Lost>;`;
  expect(() => pageOf({ index, other: 'export {};' })).toThrow('f uses the type Lost');
  expect(pageOf({ index, other: 'export type Lost = 1;' })).toContain('<h3 id="Lost">');
});

test('two types of one name each get their own anchor and links', () => {
  const page = pageOf({
    index: `/** Text. */\nexport type Grid = 1;\nexport { f } from './figure.js';`,
    figure: 'type Grid = 2;\n/** Text. */\nexport declare function f(a: Grid): void;',
  });
  expect(page).toContain('f(a: <a href="#Grid-figure">Grid</a>)');
  expect(page.match(/id="Grid[^"]*"/g)).toEqual(['id="Grid"', 'id="Grid-figure"']);
});

test('the API reference indexes methods, inherited ones too, and writes out computed types', () => {
  const page = apiPage();
  for (const anchor of ['Engine.analyze', 'HeatMap.show', 'Surface.show', 'DistributionKind', 'DistributionOptions'])
    for (const form of [`href="#${anchor}"`, `id="${anchor}"`]) expect(page.includes(form), form).toBe(true);
  expect(page.split('id="DistributionKind"')[1].split('<h3')[0]).toContain("'choiWilliams'");
  expect(page.match(/\b(private|protected) \w+[(:?;]|import\('/g)).toBeNull();
});

test('repeated anchors and dead links are found', () => {
  const links = ['#top', 'b.html#one', 'b.html#two', 'c.html', '#gone', '../index.html', 'https://example.org'];
  const files = new Map([
    ['a.html', `<h1 id="top"></h1>${links.map((href) => `<a href="${href}"></a>`).join('')}<img src="lost.png">`],
    ['b.html', '<h2 id="one"></h2><h2 id="one"></h2>'],
  ]);
  expect(linkFaults(files)).toEqual([
    ...['b.html#two', 'c.html', '#gone', 'lost.png'].map((to) => `a.html links to ${to}, which does not exist.`),
    'b.html has the anchor #one twice.',
  ]);
});
