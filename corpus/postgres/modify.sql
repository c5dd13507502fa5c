-- INSERT
INSERT INTO orders DEFAULT VALUES;
INSERT INTO orders SELECT;
INSERT INTO orders TABLE archive;
INSERT INTO shop.orders AS o (id, total) VALUES (1, DEFAULT), (DEFAULT, 2) RETURNING *;
INSERT INTO orders (tags[1], tags[2:3], address.city, lines[1].price) VALUES ('a', '{b,c}', 'd', 1);
INSERT INTO orders OVERRIDING SYSTEM VALUE VALUES (1);
INSERT INTO orders (id) OVERRIDING USER VALUE (SELECT 1) RETURNING id AS made, total * 2;
WITH w AS (SELECT 1) INSERT INTO orders WITH v AS (TABLE w) TABLE v;

-- opt_on_conflict
INSERT INTO orders VALUES (1) ON CONFLICT DO NOTHING;
INSERT INTO orders VALUES (1) ON CONFLICT (id) DO NOTHING;
INSERT INTO orders VALUES (1) ON CONFLICT ON CONSTRAINT orders_key DO NOTHING;
INSERT INTO orders VALUES (1) ON CONFLICT (lower(code) COLLATE "C" text_ops, (id + 1)) WHERE open DO NOTHING;
INSERT INTO orders VALUES (1) ON CONFLICT (id) DO UPDATE SET total = excluded.total, note = DEFAULT;
INSERT INTO orders VALUES (1) ON CONFLICT (id) DO UPDATE SET (total, note) = ROW(excluded.*) WHERE orders.open RETURNING id;

-- UPDATE
UPDATE orders SET paid = true;
UPDATE ONLY shop.orders AS o SET total = DEFAULT, tags[1] = 'a', tags[:2] = '{}', address.city = 'b' RETURNING o.*;
UPDATE orders * o SET (total, note) = (1, DEFAULT), (paid) = ROW(true), (city, tags[1]) = (SELECT 'a', 'b');
UPDATE orders SET paid = true WHERE CURRENT OF c;
WITH w AS (SELECT 1 AS id) UPDATE orders SET paid = true FROM w WHERE w.id = orders.id;

-- DELETE
DELETE FROM orders;
DELETE FROM ONLY shop.orders AS o WHERE o.id = 1 RETURNING o.id, o.total AS lost;
DELETE FROM orders * o WHERE CURRENT OF c RETURNING *;
WITH w AS (SELECT 1 AS id) DELETE FROM orders USING w WHERE w.id = orders.id;

-- MERGE
MERGE INTO orders USING staged ON true WHEN MATCHED THEN DO NOTHING;
MERGE INTO orders USING staged ON true WHEN NOT MATCHED THEN INSERT DEFAULT VALUES;
WITH s AS (TABLE staged)
  MERGE INTO ONLY shop.orders AS o USING s ON o.id = s.id
  WHEN MATCHED AND s.void THEN DELETE
  WHEN MATCHED THEN UPDATE SET total = s.total, (note, paid) = (DEFAULT, true), tags[1] = 'merged'
  WHEN NOT MATCHED BY SOURCE AND o.open THEN UPDATE SET open = false
  WHEN NOT MATCHED BY SOURCE THEN DO NOTHING
  WHEN NOT MATCHED BY TARGET AND s.id < 0 THEN INSERT VALUES (DEFAULT, s.total)
  WHEN NOT MATCHED AND s.id = 0 THEN INSERT OVERRIDING USER VALUE VALUES (s.id)
  WHEN NOT MATCHED AND s.id = 1 THEN INSERT (id) OVERRIDING SYSTEM VALUE VALUES (s.id)
  WHEN NOT MATCHED THEN INSERT (id, address.city) VALUES (s.id, s.city)
  RETURNING merge_action(), o.*;

-- TRUNCATE
TRUNCATE orders;
TRUNCATE TABLE ONLY orders, shop.archive * RESTART IDENTITY CASCADE;
TRUNCATE orders CONTINUE IDENTITY RESTRICT;

-- COPY
COPY orders TO STDOUT;
COPY shop.orders (id, total) FROM '/data/orders.txt';
COPY orders FROM PROGRAM 'zcat orders.gz' WHERE total > 0;
COPY BINARY orders TO '/data/orders.bin';
COPY orders TO STDOUT USING DELIMITERS '|' WITH NULL AS 'none';
COPY orders TO STDOUT WITH CSV HEADER DELIMITER AS ';' QUOTE '"' ESCAPE AS '\' FORCE QUOTE id, note ENCODING 'utf8';
COPY orders TO STDOUT CSV FORCE QUOTE *;
COPY orders FROM '/data/orders.csv' CSV FREEZE FORCE NOT NULL note, code FORCE NULL city;
COPY orders FROM '/data/orders.csv' CSV FORCE NOT NULL * FORCE NULL *;
COPY orders FROM '/data/orders.bin' BINARY;
COPY orders FROM '/data/orders.csv' (FORMAT csv, HEADER match, FREEZE, DEFAULT '-', ON_ERROR ignore, LOG_VERBOSITY default);
COPY orders TO STDOUT WITH (FORMAT 'csv', HEADER true, FORCE_QUOTE *);
COPY orders FROM '/data/orders.csv' (FORMAT csv, HEADER 1, FREEZE off, FORCE_NULL (note, 'code'));
COPY (SELECT) TO STDOUT;
COPY (VALUES (1)) TO PROGRAM 'gzip > one.gz' WITH (FORMAT binary);
COPY (INSERT INTO orders DEFAULT VALUES RETURNING id) TO STDOUT;
COPY (UPDATE orders SET paid = true RETURNING id) TO STDOUT;
COPY (DELETE FROM orders RETURNING id) TO STDOUT;
COPY (MERGE INTO orders USING staged ON true WHEN MATCHED THEN DELETE RETURNING *) TO STDOUT;

-- opt_indirection in a target may end in a star, which the server refuses
UPDATE orders SET address.* = ROW('Main Street', 1);
