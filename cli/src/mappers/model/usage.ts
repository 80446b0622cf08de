/** What statements do with a value, which is all that XML tells of its type. */
export class Usage {
  readonly members = new Map<string, Usage>();
  /** What is done with each element, if it is iterated. */
  element?: Usage;
  /** The `item` of the `<foreach>` that iterates it. */
  itemName?: string;
  /** It is iterated, and its keys become SQL. */
  isMap?: boolean;
  javaType?: string;
  jdbcType?: string;
  /** A test reads it, or the statement writes it, so a caller may leave it out. */
  isOptional?: boolean;
  /** It receives a generated key or an OUT parameter. */
  isWritten?: boolean;
  /** A `${}` puts it into the SQL. */
  isSubstituted?: boolean;
  /** A `#{}` binds it. */
  isBound?: boolean;
  /** What a test compares it with. */
  comparedWith?: 'number' | 'boolean';

  member(name: string): Usage {
    const member = this.members.get(name) ?? new Usage();
    this.members.set(name, member);
    return member;
  }

  each(): Usage {
    return (this.element ??= new Usage());
  }

  merge(other: Usage): void {
    for (const [name, member] of other.members) this.member(name).merge(member);
    if (other.element) this.each().merge(other.element);
    this.itemName ??= other.itemName;
    this.isMap ??= other.isMap;
    this.isSubstituted ??= other.isSubstituted;
    this.isBound ??= other.isBound;
    this.javaType ??= other.javaType;
    this.jdbcType ??= other.jdbcType;
    this.comparedWith ??= other.comparedWith;
  }
}
