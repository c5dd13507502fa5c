-- returning_with_clause
INSERT INTO orders DEFAULT VALUES RETURNING WITH (NEW AS made) made.id;
UPDATE orders SET total = 0 RETURNING WITH (OLD AS was, NEW AS became) was.total - became.total AS change;
DELETE FROM orders RETURNING WITH (OLD AS was) was.*;
MERGE INTO orders USING staged ON true WHEN MATCHED THEN DELETE RETURNING WITH (NEW AS became, OLD AS was) merge_action(), was.id;
UPDATE orders SET paid = true RETURNING old.paid, new.*;

-- With the other clauses, and inside other statements
INSERT INTO orders (id) OVERRIDING SYSTEM VALUE VALUES (1) ON CONFLICT (id) DO UPDATE SET id = 2 RETURNING WITH (OLD AS was, NEW AS became) was.id AS id, *;
INSERT INTO orders OVERRIDING USER VALUE TABLE staged RETURNING WITH (OLD AS was) (was).id, (SELECT was.id);
WITH gone AS (DELETE FROM orders RETURNING WITH (NEW AS became, OLD AS was) was.id AS id) TABLE gone;
COPY (UPDATE orders SET id = 1 RETURNING WITH (NEW AS became) became) TO '/data/ids.txt';
CREATE RULE r AS ON DELETE TO orders DO INSTEAD UPDATE lines SET gone = true RETURNING WITH (OLD AS was) was.*;
