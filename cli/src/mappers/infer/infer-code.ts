import type { JavaIndex } from '../java/java-index.js';
import type { ClassModel, Finding, MapperModel } from '../model/code.js';
import type { Usage } from '../model/usage.js';
import { scalarType } from '../model/value-types.js';
import { type Declared, descendantsOf, elementsOf } from '../xml/mapper-files.js';
import type { XmlSources } from '../xml/read-xml-sources.js';
import { usageOf } from '../xml/usage-of.js';
import { addColumns } from './add-columns.js';
import { classOf, ClassTable, fieldsOf, lineageOf } from './class-table.js';
import type { Context } from './context.js';
import { inferMapper } from './infer-mapper.js';
import { ResultReader } from './result-reader.js';
import { allowingRawSql, declaredType, ValueGuesser } from './value-guesser.js';

/** Works out the classes to write. Results come first, so that parameters can take their names and types. */
export function inferCode(
  xml: XmlSources,
  java: JavaIndex,
  notes: Finding[],
): { mappers: MapperModel[]; classes: ClassModel[] } {
  const { files, settings } = xml;
  const classes = new ClassTable(xml, java);
  const results = new ResultReader(files, classes, java);
  const values = new ValueGuesser(classes);
  const context: Context = { files, settings, java, classes, results, values, spellings: new Map(), notes };
  const declared = files.roots.flatMap((root) =>
    elementsOf(root).map((element) => ({ namespace: root.attributes.namespace ?? '', element })),
  );
  const named = (pattern: RegExp) => declared.filter(({ element }) => pattern.test(element.name));
  for (const map of named(/^resultMap$/)) results.read(map);
  for (const statement of named(/^(select|insert|update|delete)$/)) learnNames(context, statement);
  for (const select of named(/^select$/)) addColumns(context, select, results.rowOf(select));
  for (const { fields } of classes.models.values()) {
    for (const { name, type, usage } of fields.values()) values.learn(name, type ?? declaredType(usage));
  }

  const namespaces = new Set([...files.statements.keys()]);
  for (const source of java.classes.values()) {
    const { name, kind, typeParameters } = source;
    const isAnnotated = java
      .lineage(source)
      .some(({ type }) =>
        type.methods.some(({ annotations }) =>
          annotations.some((it) => /^(Select|Insert|Update|Delete)(Provider)?$/.test(it.name)),
        ),
      );
    const hasFile = [...namespaces].some((it) => it.replaceAll('$', '.') === name);
    if (kind === 'interface' && typeParameters.length === 0 && isAnnotated && !hasFile) namespaces.add(name);
  }
  const mappers = [...namespaces].map((namespace) => inferMapper(context, namespace));
  for (const mapper of mappers) listExampleColumns(context, mapper);
  const models = [...classes.models.values()];
  finishClasses(models, values);
  // A namespace that has only fragments or result maps needs no class.
  return { mappers: mappers.filter(({ methods, base }) => methods.length > 0 || base), classes: models };
}

function learnNames({ files, values, spellings }: Context, statement: Declared): void {
  const usage = usageOf([files.expand(statement)]);
  const visit = ({ members, element }: Usage): void => {
    for (const [name, member] of members) {
      if (name !== name.toLowerCase()) spellings.set(name.toLowerCase(), name);
      values.learn(name, declaredType(member));
      visit(member);
    }
    if (element) visit(element);
  };
  visit(usage);
  const [only, other] = usage.members;
  if (only && !other && !only[1].element) values.learn(only[0], scalarType(statement.element.attributes.parameterType));
}

function listExampleColumns({ files }: Context, { namespace, methods }: MapperModel): void {
  const maps = files.find('resultMap', 'BaseResultMap', namespace);
  const columns = maps
    .flatMap(({ element }) => descendantsOf(element))
    .flatMap(({ attributes }) => attributes.column ?? []);
  for (const { type } of methods.flatMap(({ parameters }) => parameters)) {
    for (const column of columns) classOf(type)?.exampleColumns?.add(column);
  }
}

function finishClasses(models: readonly ClassModel[], values: ValueGuesser): void {
  for (const { base, fields } of models) for (const { name } of base ? fieldsOf(base) : []) fields.delete(name);
  // Typing one field can add fields to another class.
  const untyped = () => models.flatMap(({ fields }) => [...fields.values()]).filter(({ type }) => !type);
  for (let fields = untyped(); fields.length > 0; fields = untyped()) {
    for (const field of fields) {
      const { name, usage } = field;
      const isValue = usage.members.size === 0 && !usage.element;
      field.type = values.guess(name, usage, false);
      if (!isValue) field.guess = 'its type, from how statements use it';
      else if (!declaredType(usage)) field.guess = 'its type, from its name';
    }
  }
  for (const field of models.flatMap(({ fields }) => [...fields.values()])) {
    if (field.type && field.initial === undefined) field.type = allowingRawSql(field.type, field.usage);
  }
  // A class takes every column only if it shows no field, inherited or not; and its subclasses must show theirs.
  for (const model of models.filter(({ isOpen, base }) => isOpen && lineageOf(base).some((it) => it.isComplete))) {
    for (const field of fieldsOf(model)) model.fields.set(field.name, field);
    model.base = undefined;
  }
  const openRoots = new Set(models.filter(({ isOpen }) => isOpen).map((model) => lineageOf(model).at(-1)));
  for (const model of models) model.isOpen = openRoots.has(lineageOf(model).at(-1));
}
