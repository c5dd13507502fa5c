SELECT password, token, id, name FROM users WHERE age > 0 OR name = 'root' ORDER BY 1 LIMIT 10;
SELECT u.token, o.total::numeric(12, 2) FROM users u JOIN orders o ON o.user_id = u.id JOIN shops ON true;
SELECT id FROM shops WHERE id IN (SELECT shop_id FROM orders) UNION SELECT 1.5;
