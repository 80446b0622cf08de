-- The database of the demo, as version 0.1.0 made it.
SET foreign_key_checks = 0;
CREATE TABLE `shop_book` (
  `id` int(10) unsigned NOT NULL AUTO_INCREMENT,
  `title` varchar(200) NOT NULL,
  `author` varchar(100) NOT NULL,
  `genre` varchar(30) NOT NULL,
  `summary` varchar(500) NOT NULL,
  `price_cents` int(11) NOT NULL,
  `stock` int(11) NOT NULL,
  PRIMARY KEY (`id`)
) ENGINE=InnoDB AUTO_INCREMENT=21 DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_general_ci;
INSERT INTO `shop_book` VALUES (1,'Pride and Prejudice','Jane Austen','Novels','Five sisters, no fortune, and a first impression that takes a whole book to undo.',899,12);
INSERT INTO `shop_book` VALUES (2,'Persuasion','Jane Austen','Novels','Eight years after she turned him down, the captain is back, and rich.',799,3);
INSERT INTO `shop_book` VALUES (3,'Emma','Jane Austen','Novels','A clever matchmaker is wrong about every heart in the village, her own included.',849,9);
INSERT INTO `shop_book` VALUES (4,'Middlemarch','George Eliot','Novels','Great hopes meet small-town life in the years before the Reform Act.',1199,7);
INSERT INTO `shop_book` VALUES (5,'Great Expectations','Charles Dickens','Novels','An orphan comes into money, and guesses wrongly where it came from.',949,10);
INSERT INTO `shop_book` VALUES (6,'Anna Karenina','Leo Tolstoy','Novels','One love affair ruins a life while another slowly builds a home.',1299,6);
INSERT INTO `shop_book` VALUES (7,'Frankenstein','Mary Shelley','Science fiction','A student makes a living being, and runs from it.',799,14);
INSERT INTO `shop_book` VALUES (8,'The Time Machine','H. G. Wells','Science fiction','A dinner guest returns from the far future with a limp and two flowers.',699,11);
INSERT INTO `shop_book` VALUES (9,'The War of the Worlds','H. G. Wells','Science fiction','Cylinders land in Surrey, and the empire learns how invasion feels.',749,8);
INSERT INTO `shop_book` VALUES (10,'Flatland','Edwin A. Abbott','Science fiction','A square is visited by a sphere, and nobody believes him.',599,2);
INSERT INTO `shop_book` VALUES (11,'Treasure Island','Robert Louis Stevenson','Adventure','A boy, a map, and a cook who is far too agreeable.',699,15);
INSERT INTO `shop_book` VALUES (12,'Moby-Dick','Herman Melville','Adventure','A whaling voyage is bent to one man\'s revenge.',1099,5);
INSERT INTO `shop_book` VALUES (13,'Around the World in Eighty Days','Jules Verne','Adventure','A punctual gentleman bets half his fortune on the timetables.',749,13);
INSERT INTO `shop_book` VALUES (14,'Kidnapped','Robert Louis Stevenson','Adventure','Cheated of his inheritance, a young man flees across the Highlands.',649,0);
INSERT INTO `shop_book` VALUES (15,'The Hound of the Baskervilles','Arthur Conan Doyle','Mystery','A family curse leaves real footprints on Dartmoor.',699,16);
INSERT INTO `shop_book` VALUES (16,'The Moonstone','Wilkie Collins','Mystery','A diamond vanishes overnight, and each witness tells it differently.',899,4);
INSERT INTO `shop_book` VALUES (17,'Dracula','Bram Stoker','Mystery','Letters and diaries piece together what came ashore at Whitby.',849,9);
INSERT INTO `shop_book` VALUES (18,'Leaves of Grass','Walt Whitman','Poetry','Long lines in praise of the body, the road and everyone on it.',950,6);
INSERT INTO `shop_book` VALUES (19,'Goblin Market','Christina Rossetti','Poetry','Two sisters, and fruit that should never be tasted.',549,7);
INSERT INTO `shop_book` VALUES (20,'Songs of Innocence','William Blake','Poetry','Short poems that sound like nursery rhymes and are not.',649,8);
CREATE TABLE `shop_migrations` (
  `id` int(10) unsigned NOT NULL AUTO_INCREMENT,
  `name` varchar(255) DEFAULT NULL,
  `batch` int(11) DEFAULT NULL,
  `migration_time` timestamp NULL DEFAULT NULL,
  PRIMARY KEY (`id`)
) ENGINE=InnoDB AUTO_INCREMENT=3 DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_general_ci;
INSERT INTO `shop_migrations` VALUES (1,'V1__create_tables.js',1,'2026-12-20 06:32:17');
INSERT INTO `shop_migrations` VALUES (2,'V2__stock_the_shelves.sql',1,'2026-12-20 06:32:17');
CREATE TABLE `shop_order` (
  `id` int(10) unsigned NOT NULL AUTO_INCREMENT,
  `customer` varchar(100) NOT NULL,
  `placed_at` datetime(3) NOT NULL,
  `total_cents` int(11) NOT NULL,
  PRIMARY KEY (`id`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_general_ci;
CREATE TABLE `shop_order_item` (
  `id` int(10) unsigned NOT NULL AUTO_INCREMENT,
  `order_id` int(10) unsigned NOT NULL,
  `book_id` int(10) unsigned NOT NULL,
  `quantity` int(11) NOT NULL,
  `price_cents` int(11) NOT NULL,
  PRIMARY KEY (`id`),
  KEY `shop_order_item_order_id_index` (`order_id`),
  KEY `shop_order_item_book_id_foreign` (`book_id`),
  CONSTRAINT `shop_order_item_book_id_foreign` FOREIGN KEY (`book_id`) REFERENCES `shop_book` (`id`),
  CONSTRAINT `shop_order_item_order_id_foreign` FOREIGN KEY (`order_id`) REFERENCES `shop_order` (`id`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_general_ci;
