import ts from 'typescript';
import { publishedSources } from './sources.js';

/** The exceptions name a lock, a channel and a kind of note. */
const KEY =
  /^(?!vernal\.(migrations|rehearsal)|mybatis\.factory$)(spring|server|management|logging|mybatis|vernal)(\.[a-z\d*-]+)+$/;
const kebab = (name) => name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);

function find(node, accepts, found = []) {
  if (accepts(node)) found.push(node);
  ts.forEachChild(node, (child) => void find(child, accepts, found));
  return found;
}

const calleeOf = (node) => (ts.isCallExpression(node) ? node.expression.getText().split('.').at(-1) : undefined);
const callsOf = (node, name) => find(node, (each) => calleeOf(each) === name);
const decoratorOf = (node, name) => ts.getDecorators(node)?.find(({ expression }) => calleeOf(expression) === name);
const variableOf = (file, name) =>
  find(file, (node) => ts.isVariableDeclaration(node) && node.name.getText() === name)[0]?.initializer;

const files = publishedSources()
  .filter(({ file }) => !file.startsWith('cli/'))
  .map(({ file, text }) => ts.createSourceFile(file, text, ts.ScriptTarget.Latest, true));
const classes = new Map(
  files.flatMap((file) => file.statements.filter(ts.isClassDeclaration)).map((node) => [node.name.text, node]),
);

/** The texts that an expression may be, with `*` for a part that only the configuration decides. */
function textsOf(node) {
  if (ts.isStringLiteralLike(node)) return [node.text];
  if (ts.isTemplateExpression(node)) {
    return node.templateSpans.reduce(
      (heads, { expression, literal }) =>
        heads.flatMap((head) => textsOf(expression).map((text) => head + text + literal.text)),
      [node.head.text],
    );
  }
  if (!ts.isIdentifier(node)) return ['*'];
  const file = node.getSourceFile();
  const constant = /^[A-Z_]+$/.test(node.text) && variableOf(file, node.text);
  if (constant) return textsOf(constant);
  // The first parameter of a local helper, as in `const read = (key) => …`, is whatever the helper is called with.
  const helper = ts.findAncestor(
    node,
    (each) => ts.isArrowFunction(each) && each.parameters[0]?.name.text === node.text,
  );
  if (!helper || !ts.isVariableDeclaration(helper.parent)) return ['*'];
  return callsOf(file, helper.parent.name.text)
    .filter((call) => call.arguments.length > 0 && !ts.findAncestor(call, (each) => each === helper))
    .flatMap((call) => textsOf(call.arguments[0]));
}

function* keysOfValue(key, value, type = '') {
  const name = /\w+Properties/.exec(type || (value && ts.isNewExpression(value) ? value.getText() : ''))?.[0];
  const own = type.startsWith('mapOf') ? `${key}.*` : key;
  if (name) yield* keysOfClass(type.startsWith('listOf') ? `${key}[*]` : own, name);
  else if (!type && value && ts.isObjectLiteralExpression(value))
    for (const each of value.properties) yield* keysOfValue(`${key}.${kebab(each.name.text)}`, each.initializer);
  else {
    const text = value?.getText().replace(/^'|'$|(?<=\d)_/g, '');
    const isPlain = /^[\w/;-]+$/.test(text ?? '') && !/Duration|DataSize/.test(type);
    yield { key: own, initial: isPlain ? text : undefined };
  }
}

const reached = new Set();

function* keysOfClass(prefix, name) {
  reached.add(name);
  const node = classes.get(name);
  const parent = node.heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword);
  if (parent) yield* keysOfClass(prefix, parent.types[0].getText());
  for (const field of node.members.filter(ts.isPropertyDeclaration)) {
    const options = decoratorOf(field, 'Property')?.expression.arguments[0]?.properties;
    const type = options?.find((option) => option.name.text === 'type')?.initializer.getText();
    yield* keysOfValue(`${prefix}.${kebab(field.name.text)}`, field.initializer, type);
  }
}

/** Classes that are bound under a prefix which is only known at run time. */
const BOUND_ELSEWHERE = [
  ['spring.datasources.*', 'NamedDataSourceProperties'],
  ['spring.data.redis', 'RedisProperties'],
  ['spring.redis', 'RedisProperties'],
];

const bound = [
  ...BOUND_ELSEWHERE,
  ...[...classes].flatMap(([name, node]) => {
    const decorator = decoratorOf(node, 'ConfigurationProperties');
    return decorator ? [[textsOf(decorator.expression.arguments[0])[0], name]] : [];
  }),
  ...files
    .flatMap((file) => callsOf(file, 'bind'))
    .filter((call) => classes.has(call.arguments[2]?.getText()))
    .map((call) => [textsOf(call.arguments[1])[0], call.arguments[2].text])
    .filter(([prefix]) => KEY.test(`${prefix}.*`)),
].flatMap(([prefix, name]) => [...keysOfClass(prefix, name)]);

const isText = (node) => ts.isStringLiteralLike(node) || ts.isTemplateExpression(node);
const direct = files
  .flatMap((file) => find(file, isText))
  .flatMap((node) => {
    const callee = calleeOf(node.parent);
    if (['getLogger', 'writeEntry', 'for'].includes(callee)) return []; // the names of loggers and symbols
    const isRead = callee === 'getProperty' || callee === 'bind';
    return textsOf(node).filter((text) => KEY.test(text) || (isRead && /^[a-z]+$/.test(text)));
  })
  .map((key) => ({ key }));

const settings = files
  .filter(({ fileName }) => /configuration.read-settings\.ts$/.test(fileName) && fileName.includes('mybatis'))
  .flatMap((file) => variableOf(file, 'DEFAULTS').properties)
  .flatMap(({ name, initializer }) => [...keysOfValue(`mybatis.configuration.${kebab(name.text)}`, initializer)])
  .map(({ key, initial }) => ({ key, initial: initial === 'undefined' ? undefined : initial }));

/** Keys that are put together from parts, with a text that the sources have for as long as they read the key. */
const assembled = [
  ['mybatis.configuration.database-id', "[...SETTING_NAMES, 'databaseId']"],
  ['mybatis.configuration.variables.*', "VARIABLES = 'variables.'"],
  ['spring.data.redis.ssl.enabled', "'ssl.enabled'"],
]
  .filter(([, text]) => files.some((file) => file.text.includes(text)))
  .map(([key]) => ({ key }));

const all = [...bound, ...direct, ...settings, ...assembled];
const isSection = (key) => {
  const start = `${key.replace(/\.\*$/, '')}.`;
  return all.some((other) => other.key !== key && other.key.startsWith(start));
};

/** The keys that the sources read, each with its field's initial value where that is a plain literal. */
export const PROPERTY_KEYS = all.filter(({ key }) => !isSection(key));

/** Classes with `@Property` fields whose keys are not among the above. */
export const UNREACHED_CLASSES = [...classes]
  .filter(([name, node]) => !reached.has(name) && callsOf(node, 'Property').length > 0)
  .map(([name]) => name);
