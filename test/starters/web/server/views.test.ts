import assert from 'node:assert/strict';
import { Controller, GetMapping, ModelAndView, RequestParam } from '@vernal/starter-web';
import fs from 'node:fs';
import { test } from 'uvu';
import { assertFails, assertIncludes } from '../../../support/failures.js';
import { serve, start } from './serve.js';

class Book {
  #title = '<b>"A" & B</b>';
  id = 9007199254740993n;
  get title() {
    return this.#title;
  }
}

@Controller()
class Pages {
  @GetMapping('/page')
  page(@RequestParam() view: string) {
    return new ModelAndView(view, { book: new Book() });
  }
}

const ESCAPED = '&lt;b&gt;&#34;A&#34; &amp; B&lt;/b&gt;';
const withTemplates = (templates, properties) => ({
  configurations: [Pages],
  properties,
  files: Object.fromEntries(
    Object.entries(templates).map(([name, text]) => [`resources/templates/${name}.html`, text]),
  ),
});

test('renders layouts, partials and getters, from templates that are read once', () => {
  const templates = {
    layout: '<a href="{{ contextPath }}/">{% block content %}{% endblock %}</a>',
    'books/one':
      "{% layout 'layout' %}{% block content %}{{ book.id }} {% render './title', book: book %}{% endblock %}",
    'books/title': '{{ book.title }}{{ contextPath }}',
  };
  return serve(withTemplates(templates, { 'server.context-path': '/shop' }), async ({ request, context }) => {
    fs.rmSync(`${context.root}/resources`, { recursive: true });
    const response = await request('/page?view=books/one');
    assert.match(response.headers.get('content-type'), /^text\/html/);
    assert.equal(await response.text(), `<a href="/shop/">9007199254740993 ${ESCAPED}/shop</a>`);
  });
});

test('escapes every kind of output exactly once, but for raw', () => {
  const outputs = [
    '{{ book.title }}',
    '{{ book.title | escape }}',
    '{% echo book.title %}',
    '{% liquid echo book.title %}',
    '{% cycle book.title %}',
    '{% echo book.title | escape %}',
  ];
  const raw = '{{ book.title | raw }}\n{% echo book.title | raw %}';
  return serve(withTemplates({ all: [...outputs, raw].join('\n') }), async ({ text }) => {
    const { title } = new Book();
    assert.deepEqual((await text('/page?view=all')).split('\n'), [...outputs.map(() => ESCAPED), title, title]);
  });
});

test('reports every syntax error at start-up, with file and line', () =>
  assertFails(
    () => start(withTemplates({ a: '\n\n{% if x %}', 'in/b': '\n{{ x | nonsense }}' })),
    'VERNAL_TEMPLATE_SYNTAX',
    /templates\/a.html:3: .*not closed/,
    /templates\/in\/b.html:2: .*nonsense/,
  ));

test('explains a missing template in the log, not to the client', () =>
  serve(withTemplates({ book: "\n{% render 'gone' %}" }), async ({ request, status, logs }) => {
    const response = await request('/page?view=boko');
    assert.equal(response.status, 500);
    assert.doesNotMatch(await response.text(), /templates/);
    assert.equal(await status('/page?view=book'), 500);
    assertIncludes(
      logs.join(''),
      'no template templates/boko.html',
      /templates\/book.html:2: there is no template .*gone/,
    );
  }));

test('no name leaves the templates folder', () =>
  serve(withTemplates({ '../secret': 'hidden', partial: "{% include '../secret' %}" }), async ({ status, context }) => {
    for (const view of ['../secret', '../secret.html', `${context.root}/resources/secret`, 'partial'])
      assert.equal(await status(`/page?view=${encodeURIComponent(view)}`), 500, view);
  }));

test.run();
