-- returning_with_clause
INSERT INTO orders DEFAULT VALUES RETURNING WITH (NEW AS made) made.id;
UPDATE orders SET total = 0 RETURNING WITH (OLD AS was, NEW AS became) was.total - became.total AS change;
DELETE FROM orders RETURNING WITH (OLD AS was) was.*;
MERGE INTO orders USING staged ON true WHEN MATCHED THEN DELETE RETURNING WITH (NEW AS became, OLD AS was) merge_action(), was.id;
UPDATE orders SET paid = true RETURNING old.paid, new.*;
