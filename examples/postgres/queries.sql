-- The list of users
SELECT password, token, id, name FROM users WHERE age > 0 OR name = 'root' ORDER BY 1 LIMIT 0;

select u.token, o.total::numeric(12, 2) -- in euros
from users u join orders o on o.user_id = u.id join shops on true;

/* Nothing in this one changes, so it stays as it was written. */
select  name  from shops;
SELECT id FROM shops WHERE id IN (SELECT shop_id FROM orders) UNION SELECT 9007199254740993; -- exact
