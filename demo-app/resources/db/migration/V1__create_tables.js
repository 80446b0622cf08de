export async function up(knex) {
  await knex.schema.createTable('shop_book', (table) => {
    table.increments();
    table.string('title', 200).notNullable();
    table.string('author', 100).notNullable();
    table.string('genre', 30).notNullable();
    table.string('summary', 500).notNullable();
    table.integer('price_cents').notNullable();
    table.integer('stock').notNullable();
  });
  await knex.schema.createTable('shop_order', (table) => {
    table.increments();
    table.string('customer', 100).notNullable();
    table.datetime('placed_at', { precision: 3 }).notNullable();
    table.integer('total_cents').notNullable();
  });
  await knex.schema.createTable('shop_order_item', (table) => {
    table.increments();
    table.integer('order_id').unsigned().notNullable().index().references('shop_order.id');
    table.integer('book_id').unsigned().notNullable().references('shop_book.id');
    table.integer('quantity').notNullable();
    table.integer('price_cents').notNullable();
  });
}
