-- Übersicht: a location counts bytes, and this comment has more bytes than letters.
ALTER TABLE users ADD email text NOT NULL, ADD plan text NOT NULL DEFAULT 'free';
ALTER TABLE orders ADD FOREIGN KEY (tenant_id, user_id) REFERENCES users;
ALTER TABLE orders ADD FOREIGN KEY (shop_id) REFERENCES shops NOT VALID;
ALTER TABLE orders ALTER total TYPE numeric(12, 2);
-- For the list of orders
CREATE INDEX ON orders (user_id);
CREATE INDEX CONCURRENTLY ON orders (shop_id);
DROP TABLE carts, archive.orders;
DROP VIEW totals;
CREATE FUNCTION shop.touch() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN RETURN NEW; END $$;
