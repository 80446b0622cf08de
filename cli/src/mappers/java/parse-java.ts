import { readFileSync } from 'node:fs';
import { parser } from '@lezer/java';
import type { Finding } from '../model/code.js';
import type { JavaClass, JavaType, JavaVariable } from './java-source.js';
import { prepareSource } from './prepare-source.js';
import { readAnnotations, readValue } from './read-value.js';
import { childrenOf, type SyntaxNode, textOf } from './syntax.js';

const DECLARATION = /^(Class|Interface|Enum|Record)Declaration$/;
const TYPE = /^(void|PrimitiveType|TypeName|ScopedTypeName|GenericType|ArrayType|AnnotatedType)$/;

/** The classes of a Java file, nested ones too. A syntax error outside the bodies of methods is added to `notes`. */
export function parseJava(file: string, notes: Finding[]): JavaClass[] {
  const { source, masked } = prepareSource(readFileSync(file, 'utf8'));
  return new JavaReader(file, source).read(parser.parse(masked), notes);
}

class JavaReader {
  readonly #file: string;
  readonly #source: string;
  readonly #imports: string[] = [];

  constructor(file: string, source: string) {
    this.#file = file;
    this.#source = source;
  }

  read(tree: ReturnType<typeof parser.parse>, notes: Finding[]): JavaClass[] {
    let error: number | undefined;
    tree.iterate({
      enter: ({ type, from }) => {
        if (type.isError) error ??= from;
        return !/^(Block|ConstructorBody)$/.test(type.name);
      },
    });
    if (error !== undefined) {
      const message = `${this.#placeOf(error)}: this Java cannot be parsed, so the file is not used.`;
      notes.push({ code: 'VERNAL_UNREADABLE_JAVA', message, action: 'Correct it, or check the guesses in its stead.' });
      return [];
    }
    const nameIn = (node: SyntaxNode | null) =>
      this.#text(node).replace(/^[^]*?\b(package|import(\s+static)?)\s|[\s;]/g, '');
    this.#imports.push(...tree.topNode.getChildren('ImportDeclaration').map(nameIn));
    return this.#classesIn(childrenOf(tree.topNode), nameIn(tree.topNode.getChild('PackageDeclaration')));
  }

  #classesIn(nodes: readonly SyntaxNode[], outer: string): JavaClass[] {
    return nodes.filter(({ name }) => DECLARATION.test(name)).flatMap((node) => this.#readClass(node, outer));
  }

  #readClass(node: SyntaxNode, outer: string): JavaClass[] {
    const type: JavaClass = {
      name: (outer && `${outer}.`) + this.#nameOf(node),
      kind: node.name.replace('Declaration', '').toLowerCase() as JavaClass['kind'],
      place: this.#placeOf(node.from),
      imports: this.#imports,
      annotations: readAnnotations(node, this.#source),
      typeParameters: childrenOf(node.getChild('TypeParameters')).map((it) => this.#nameOf(it)),
      bases: [],
      fields: [],
      methods: [],
      constructors: [],
      constants: new Map(),
    };
    const bases = node.getChild('Superclass') ?? node.getChild('ExtendsInterfaces')?.getChild('InterfaceTypeList');
    type.bases.push(...this.#typesIn(bases, type));
    if (type.kind === 'record') type.fields.push(...this.#parametersIn(node.getChild('RecordHeader'), type));
    const members = childrenOf(childrenOf(node).at(-1));
    for (const member of members) this.#readMember(member, type);
    return [type, ...this.#classesIn(members, type.name)];
  }

  #readMember(node: SyntaxNode, owner: JavaClass): void {
    const isStatic = Boolean(node.getChild('Modifiers')?.getChild('static'));
    const parameters = this.#parametersIn(node.getChild('FormalParameters'), owner);
    if (node.name === 'EnumConstant') owner.constants.set(this.#nameOf(node), undefined);
    if (node.name === 'ConstructorDeclaration') owner.constructors.push(parameters);
    if (node.name === 'MethodDeclaration' && !isStatic) {
      const place = this.#placeOf(node.getChild('Definition')?.from ?? node.from);
      owner.methods.push({ ...this.#variable(node, owner), parameters, hasBody: !!node.getChild('Block'), place });
    }
    for (const declarator of node.getChildren('VariableDeclarator')) {
      const last = childrenOf(declarator).at(-1);
      const initial = last && !/^(Definition|Dimension)$/.test(last.name) ? readValue(last, this.#source) : undefined;
      const field = { ...this.#variable(node, owner, declarator), initial };
      if (isStatic || owner.kind === 'interface') owner.constants.set(field.name, initial);
      else owner.fields.push(field);
    }
  }

  #parametersIn(list: SyntaxNode | null, scope: JavaClass): JavaVariable[] {
    return childrenOf(list).map((node) => this.#variable(node, scope, node.getChild('VariableDeclarator') ?? node));
  }

  #variable(node: SyntaxNode, scope: JavaClass, declarator = node): JavaVariable {
    const [written = { name: 'Object', args: [], scope }] = this.#typesIn(node, scope);
    const isArray = node.name === 'SpreadParameter' || declarator.getChild('Dimension');
    const type = isArray ? { name: '[]', args: [written], scope } : written;
    return { name: this.#nameOf(declarator), type, annotations: readAnnotations(node, this.#source) };
  }

  #typesIn(node: SyntaxNode | null | undefined, scope: JavaClass): JavaType[] {
    return childrenOf(node).flatMap((child): JavaType | JavaType[] => {
      if (child.name === 'Wildcard') return this.#typesIn(child, scope)[0] ?? { name: 'Object', args: [], scope };
      if (!TYPE.test(child.name)) return [];
      if (child.name === 'AnnotatedType') return this.#typesIn(child, scope);
      if (child.name === 'ArrayType') return { name: '[]', args: this.#typesIn(child, scope), scope };
      const name = this.#text(child).replace(/<[^]*|\s/g, '');
      return { name, args: this.#typesIn(child.getChild('TypeArguments'), scope), scope };
    });
  }

  #nameOf(node: SyntaxNode): string {
    return this.#text(node.getChild('Definition'));
  }

  #text(node: SyntaxNode | null): string {
    return textOf(node, this.#source);
  }

  #placeOf(offset: number): string {
    return `${this.#file}:${this.#source.slice(0, offset).split('\n').length}`;
  }
}
