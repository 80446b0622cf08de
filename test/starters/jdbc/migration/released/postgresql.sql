-- The database of the demo, as version 0.1.0 made it.
SET statement_timeout = 0;
SET lock_timeout = 0;
SET idle_in_transaction_session_timeout = 0;
SET client_encoding = 'UTF8';
SET standard_conforming_strings = on;
SELECT pg_catalog.set_config('search_path', '', false);
SET check_function_bodies = false;
SET xmloption = content;
SET client_min_messages = warning;
SET row_security = off;
SET default_tablespace = '';
SET default_table_access_method = heap;
CREATE TABLE public.shop_book (
    id integer NOT NULL,
    title character varying(200) NOT NULL,
    author character varying(100) NOT NULL,
    genre character varying(30) NOT NULL,
    summary character varying(500) NOT NULL,
    price_cents integer NOT NULL,
    stock integer NOT NULL
);
CREATE SEQUENCE public.shop_book_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.shop_book_id_seq OWNED BY public.shop_book.id;
CREATE TABLE public.shop_migrations (
    id integer NOT NULL,
    name character varying(255),
    batch integer,
    migration_time timestamp with time zone
);
CREATE SEQUENCE public.shop_migrations_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.shop_migrations_id_seq OWNED BY public.shop_migrations.id;
CREATE TABLE public.shop_order (
    id integer NOT NULL,
    customer character varying(100) NOT NULL,
    placed_at timestamp(3) with time zone NOT NULL,
    total_cents integer NOT NULL
);
CREATE SEQUENCE public.shop_order_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.shop_order_id_seq OWNED BY public.shop_order.id;
CREATE TABLE public.shop_order_item (
    id integer NOT NULL,
    order_id integer NOT NULL,
    book_id integer NOT NULL,
    quantity integer NOT NULL,
    price_cents integer NOT NULL
);
CREATE SEQUENCE public.shop_order_item_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.shop_order_item_id_seq OWNED BY public.shop_order_item.id;
ALTER TABLE ONLY public.shop_book ALTER COLUMN id SET DEFAULT nextval('public.shop_book_id_seq'::regclass);
ALTER TABLE ONLY public.shop_migrations ALTER COLUMN id SET DEFAULT nextval('public.shop_migrations_id_seq'::regclass);
ALTER TABLE ONLY public.shop_order ALTER COLUMN id SET DEFAULT nextval('public.shop_order_id_seq'::regclass);
ALTER TABLE ONLY public.shop_order_item ALTER COLUMN id SET DEFAULT nextval('public.shop_order_item_id_seq'::regclass);
COPY public.shop_book (id, title, author, genre, summary, price_cents, stock) FROM stdin;
1	Pride and Prejudice	Jane Austen	Novels	Five sisters, no fortune, and a first impression that takes a whole book to undo.	899	12
2	Persuasion	Jane Austen	Novels	Eight years after she turned him down, the captain is back, and rich.	799	3
3	Emma	Jane Austen	Novels	A clever matchmaker is wrong about every heart in the village, her own included.	849	9
4	Middlemarch	George Eliot	Novels	Great hopes meet small-town life in the years before the Reform Act.	1199	7
5	Great Expectations	Charles Dickens	Novels	An orphan comes into money, and guesses wrongly where it came from.	949	10
6	Anna Karenina	Leo Tolstoy	Novels	One love affair ruins a life while another slowly builds a home.	1299	6
7	Frankenstein	Mary Shelley	Science fiction	A student makes a living being, and runs from it.	799	14
8	The Time Machine	H. G. Wells	Science fiction	A dinner guest returns from the far future with a limp and two flowers.	699	11
9	The War of the Worlds	H. G. Wells	Science fiction	Cylinders land in Surrey, and the empire learns how invasion feels.	749	8
10	Flatland	Edwin A. Abbott	Science fiction	A square is visited by a sphere, and nobody believes him.	599	2
11	Treasure Island	Robert Louis Stevenson	Adventure	A boy, a map, and a cook who is far too agreeable.	699	15
12	Moby-Dick	Herman Melville	Adventure	A whaling voyage is bent to one man's revenge.	1099	5
13	Around the World in Eighty Days	Jules Verne	Adventure	A punctual gentleman bets half his fortune on the timetables.	749	13
14	Kidnapped	Robert Louis Stevenson	Adventure	Cheated of his inheritance, a young man flees across the Highlands.	649	0
15	The Hound of the Baskervilles	Arthur Conan Doyle	Mystery	A family curse leaves real footprints on Dartmoor.	699	16
16	The Moonstone	Wilkie Collins	Mystery	A diamond vanishes overnight, and each witness tells it differently.	899	4
17	Dracula	Bram Stoker	Mystery	Letters and diaries piece together what came ashore at Whitby.	849	9
18	Leaves of Grass	Walt Whitman	Poetry	Long lines in praise of the body, the road and everyone on it.	950	6
19	Goblin Market	Christina Rossetti	Poetry	Two sisters, and fruit that should never be tasted.	549	7
20	Songs of Innocence	William Blake	Poetry	Short poems that sound like nursery rhymes and are not.	649	8
\.
COPY public.shop_migrations (id, name, batch, migration_time) FROM stdin;
1	V1__create_tables.js	1	2026-12-20 06:32:21.304+00
2	V2__stock_the_shelves.sql	1	2026-12-20 06:32:21.326+00
\.
COPY public.shop_order (id, customer, placed_at, total_cents) FROM stdin;
\.
COPY public.shop_order_item (id, order_id, book_id, quantity, price_cents) FROM stdin;
\.
SELECT pg_catalog.setval('public.shop_book_id_seq', 20, true);
SELECT pg_catalog.setval('public.shop_migrations_id_seq', 2, true);
SELECT pg_catalog.setval('public.shop_order_id_seq', 1, false);
SELECT pg_catalog.setval('public.shop_order_item_id_seq', 1, false);
ALTER TABLE ONLY public.shop_book
    ADD CONSTRAINT shop_book_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.shop_migrations
    ADD CONSTRAINT shop_migrations_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.shop_order_item
    ADD CONSTRAINT shop_order_item_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.shop_order
    ADD CONSTRAINT shop_order_pkey PRIMARY KEY (id);
CREATE INDEX shop_order_item_order_id_index ON public.shop_order_item USING btree (order_id);
ALTER TABLE ONLY public.shop_order_item
    ADD CONSTRAINT shop_order_item_book_id_foreign FOREIGN KEY (book_id) REFERENCES public.shop_book(id);
ALTER TABLE ONLY public.shop_order_item
    ADD CONSTRAINT shop_order_item_order_id_foreign FOREIGN KEY (order_id) REFERENCES public.shop_order(id);
