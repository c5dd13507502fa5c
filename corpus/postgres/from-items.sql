-- table_ref: relations
SELECT * FROM orders, shop.orders, store.shop.orders, ONLY orders, ONLY (orders), orders *;
SELECT * FROM orders o, orders AS p, orders q (a, b), orders AS r (a);
SELECT * FROM orders TABLESAMPLE system (1);
SELECT * FROM ONLY orders o TABLESAMPLE ext.sampler (1, 2.5) REPEATABLE (7);

-- table_ref: subqueries
SELECT * FROM (SELECT), (VALUES (1)) v (n), (TABLE orders) AS t, LATERAL (SELECT n), LATERAL (SELECT n) l;

-- table_ref: functions
SELECT * FROM stock(), stock() s, stock() AS t (a, b), LATERAL shop.stock(a) WITH ORDINALITY u (item, place);
SELECT * FROM stock() AS (item text), stock() s (item text COLLATE "C", n int), stock() AS t (n int[]);
SELECT * FROM ROWS FROM (stock());
SELECT * FROM LATERAL ROWS FROM (stock() AS (item text, n int), unnest(ARRAY[1])) WITH ORDINALITY AS r;

-- func_table: every func_expr_windowless
SELECT * FROM current_date, current_user u, CAST('1' AS int) c, coalesce(1, 2) d, nullif(1, 2) e, greatest(1, 2) f;
SELECT * FROM extract(year FROM now()) a, trim(' x ') b, treat(1 AS int) c, collation for ('x') d;
SELECT * FROM xmlelement(NAME item) a, xmlserialize(CONTENT '<a/>' AS text) b;
SELECT * FROM json_object('k': 1) a, json_array(1) b, json_array(SELECT 1) c, json('1') d, json_scalar(1) e, json_serialize('1') f;
SELECT * FROM json_query('{}', '$') a, json_value('{}', '$.k') b, json_exists('{}', '$.k') c;

-- joined_table
SELECT * FROM a CROSS JOIN b NATURAL JOIN c NATURAL LEFT JOIN d NATURAL FULL OUTER JOIN e;
SELECT * FROM a JOIN b USING (id) INNER JOIN c USING (id, n) AS shared;
SELECT * FROM a LEFT JOIN b ON true RIGHT OUTER JOIN c ON true FULL JOIN d ON true;
SELECT * FROM (a JOIN b ON true) j, ((a CROSS JOIN b)) AS k (x, y), (a CROSS JOIN b);
SELECT * FROM a JOIN b JOIN c ON true ON true;

-- Every table_ref on both sides of a join
SELECT * FROM (SELECT 1) a CROSS JOIN LATERAL (SELECT 2) b;
SELECT * FROM stock() a CROSS JOIN LATERAL stock() b;
SELECT * FROM a TABLESAMPLE system (1) CROSS JOIN b TABLESAMPLE bernoulli (2);
SELECT * FROM XMLTABLE('/a' PASSING '<a/>' COLUMNS n int) a CROSS JOIN LATERAL XMLTABLE('/b' PASSING '<b/>' COLUMNS n int) b;
SELECT * FROM JSON_TABLE('[]', '$[*]' COLUMNS (n int)) a CROSS JOIN LATERAL JSON_TABLE('[]', '$[*]' COLUMNS (n int)) b;

-- Every table_ref in UPDATE ... FROM
UPDATE orders SET paid = true FROM a, b JOIN c ON true, (SELECT 1) d, stock() e, f TABLESAMPLE system (1);
UPDATE orders SET paid = true FROM XMLTABLE('/a' PASSING $1 COLUMNS n int) x, JSON_TABLE($2, '$[*]' COLUMNS (n int)) j;

-- Every table_ref in DELETE ... USING
DELETE FROM orders USING a, b JOIN c ON true, (SELECT 1) d, stock() e, f TABLESAMPLE system (1);
DELETE FROM orders USING XMLTABLE('/a' PASSING $1 COLUMNS n int) x, JSON_TABLE($2, '$[*]' COLUMNS (n int)) j;

-- Every table_ref in MERGE ... USING
MERGE INTO orders USING a ON true WHEN MATCHED THEN DELETE;
MERGE INTO orders USING a JOIN b USING (id) ON true WHEN MATCHED THEN DELETE;
MERGE INTO orders USING (VALUES (1)) v (id) ON true WHEN MATCHED THEN DELETE;
MERGE INTO orders USING stock() s ON true WHEN MATCHED THEN DELETE;
MERGE INTO orders USING a TABLESAMPLE system (1) ON true WHEN MATCHED THEN DELETE;
MERGE INTO orders USING XMLTABLE('/a' PASSING $1 COLUMNS n int) x ON true WHEN MATCHED THEN DELETE;
MERGE INTO orders USING JSON_TABLE($1, '$[*]' COLUMNS (n int)) j ON true WHEN MATCHED THEN DELETE;

-- CreateStatsStmt takes a whole from_list, and leaves all but one table for the server to refuse
CREATE STATISTICS s ON a, b FROM t JOIN u USING (id), (SELECT 1) q, generate_series(1, 3) g;
