import { getLogger } from '@vernal/core/support';
import type { MysqlLink } from './mysql-link.js';
import type { MysqlSettings } from './mysql-settings.js';

const ER_UNKNOWN_COLLATION = 1273;
const QUARTER_YEAR = 91 * 86_400_000;

/** What each new connection of one data source is told before it is used. */
export class MysqlSetUp {
  readonly #settings: MysqlSettings;
  readonly #display: string;
  readonly #warnings = new Set<string>();

  constructor(settings: MysqlSettings, display: string) {
    this.#settings = settings;
    this.#display = display;
  }

  async run(link: MysqlLink): Promise<void> {
    const { sessionVariables, defaults } = this.#settings;
    await this.#setCollation(link);
    await this.#setTimeZone(link);
    // Last, as in JDBC: with autocommit off, a write outside a transaction would be acknowledged and then undone.
    await link.query(`set ${[...sessionVariables, 'autocommit = 1'].join(', ')}`);
    if (defaults.isolation) await link.query(`set session transaction isolation level ${defaults.isolation}`);
    if (defaults.readOnly) await link.query('set session transaction read only');
  }

  /** The handshake can only name a collation by its number, and the default differs from server to server. */
  async #setCollation(link: MysqlLink): Promise<unknown> {
    const { collation, connection } = this.#settings;
    if (connection.charset) return;
    if (collation) {
      try {
        return await link.query(`set names utf8mb4 collate ${collation}`);
      } catch (error) {
        if ((error as { errno?: number }).errno !== ER_UNKNOWN_COLLATION) throw error;
        this.#warnOnce(`does not know the connectionCollation ${collation}, so its default for utf8mb4 is used.`);
      }
    }
    return link.query('set names utf8mb4');
  }

  /** So that now() and TIMESTAMP columns agree with the values that are bound. */
  async #setTimeZone(link: MysqlLink): Promise<unknown> {
    const { zone } = this.#settings;
    if (zone.name) {
      try {
        return await link.query(`set time_zone = '${zone.name}'`);
      } catch {
        const seasonal = [1, 2, 3].some((n) => zone.offsetText(Date.now() + n * QUARTER_YEAR) !== zone.offsetText());
        if (seasonal) {
          this.#warnOnce(
            `does not know ${zone.name}, so its sessions use today's offset all year. Load its time zone tables.`,
          );
        }
      }
    }
    return link.query(`set time_zone = '${zone.offsetText()}'`);
  }

  #warnOnce(problem: string): void {
    if (!this.#warnings.has(problem)) getLogger('vernal.jdbc').warn(`${this.#display} ${problem}`);
    this.#warnings.add(problem);
  }
}
