insert into shop_book (id, title, author, genre, price_cents, stock) values
  (1, 'Pride and Prejudice', 'Jane Austen', 'novel', 899, 5),
  (2, 'Persuasion', 'Jane Austen', 'novel', 1099, 3),
  (3, 'Frankenstein', 'Mary Shelley', 'sci-fi', 799, 4),
  (4, 'The Time Machine', 'H. G. Wells', 'sci-fi', 699, 6),
  (5, 'Leaves of Grass', 'Walt Whitman', 'poetry', 950, 2);
