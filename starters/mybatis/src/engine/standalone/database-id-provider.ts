import type { DataSource } from '@vernal/starter-jdbc';

/** Says which `databaseId` the statements for a database have. */
export abstract class DatabaseIdProvider {
  abstract getDatabaseId(dataSource: DataSource): string | undefined | Promise<string | undefined>;
}

/**
 * Goes by the database's product name.
 *
 * @example
 * new VendorDatabaseIdProvider({ MySQL: 'mysql', PostgreSQL: 'postgres' });
 */
export class VendorDatabaseIdProvider extends DatabaseIdProvider {
  /** From a part of a product name to its id. With none, the id is the product name. */
  properties: Readonly<Record<string, string>> | ReadonlyMap<string, string>;

  constructor(properties: Readonly<Record<string, string>> = {}) {
    super();
    this.properties = properties;
  }

  getDatabaseId({ dialect: { productName } }: DataSource): string | undefined {
    return vendorId(
      productName,
      this.properties instanceof Map ? Object.fromEntries(this.properties) : this.properties,
    );
  }
}

export function vendorId(productName: string | undefined, properties: object): string | undefined {
  const ids = Object.entries(properties) as [string, string][];
  return ids.length === 0 ? productName : ids.find(([vendor]) => productName?.includes(vendor))?.[1];
}
