-- AexprConst
SELECT 0, 1, -1, 2147483648, -9000000000, 1.5, .5e-3, 0x1F, 0o17, 0b101, 1_000, true, false, NULL;
SELECT '', 'text', E'tab\t', U&'\0041', U&'!0041' UESCAPE '!', $$dollar$$, N'national', B'', B'101', X'ff';
SELECT date '2030-01-01', shop.code 'a', shop.code(3) 'a', numeric(4, 1) '1', char 'a', bit '1', timestamp with time zone 'epoch', json '1';
SELECT interval '1 day', interval(2) '1 second', interval '1' month, interval '1' day, interval '1' hour, interval '1' minute;
SELECT interval '1 2' day to hour, interval '1 2:03' day to minute, interval '1:02:03' hour to second, interval '1:02' minute to second(1);

-- columnref, PARAM and indirection
SELECT tags[1], tags[1:2], tags[:2], tags[1:], tags[:], grid[1][2], o.lines[1].price, (address).city, (address).*, lines[1].* FROM orders o;
SELECT $1, $2[1], $3.city, $3.*, (SELECT tags FROM orders)[1];

-- Operators
SELECT +a, -a, a + b, a - b, a * b, a / b, a % b, a ^ b, a < b, a > b, a = b, a <= b, a >= b, a <> b, a != b FROM t;
SELECT a || b, @ a, a OPERATOR(pg_catalog.+) b, OPERATOR(pg_catalog.-) a FROM t;
SELECT a AND b AND c, a OR b, NOT a FROM t;
SELECT a::int, CAST(a AS text[]), TREAT(a AS int), a COLLATE pg_catalog."C", a AT TIME ZONE 'UTC', a AT LOCAL FROM t;

-- Pattern matching
SELECT a LIKE b, a NOT LIKE b ESCAPE '!', a ILIKE b ESCAPE '!', a NOT ILIKE b, a SIMILAR TO b, a NOT SIMILAR TO b ESCAPE '!' FROM t;

-- Predicates
SELECT a IS NULL, a ISNULL, a IS NOT NULL, a NOTNULL FROM t;
SELECT a IS TRUE, a IS NOT TRUE, a IS FALSE, a IS NOT FALSE, a IS UNKNOWN, a IS NOT UNKNOWN FROM t;
SELECT a IS DISTINCT FROM b, a IS NOT DISTINCT FROM b, (a, b) OVERLAPS (c, d) FROM t;
SELECT a BETWEEN 1 AND 2, a NOT BETWEEN ASYMMETRIC 1 AND 2, a BETWEEN SYMMETRIC 2 AND 1, a NOT BETWEEN SYMMETRIC 2 AND 1 FROM t;
SELECT a IS NORMALIZED, a IS NOT NFKC NORMALIZED FROM t;
SELECT a IN (1), a NOT IN (1, 2), a = ANY (b), a < SOME (b), a <> ALL (b), a NOT LIKE ALL (b), a OPERATOR(pg_catalog.=) ANY (b) FROM t;

-- Subqueries
SELECT (SELECT 1), EXISTS (SELECT), ARRAY(VALUES (1)), a IN (TABLE u), a NOT IN (TABLE u), (a, b) = (SELECT 1, 2) FROM t;
SELECT a = ANY (TABLE u), a > ALL (TABLE u), a ILIKE SOME (TABLE u), a OPERATOR(pg_catalog.<) ALL (TABLE u) FROM t;

-- Arrays and rows
SELECT ARRAY[]::int[], ARRAY[1], ARRAY[[1, 2], [3, 4]], ARRAY[[]]::int[], ROW(), ROW(1), (1, 2), ROW(t.*) FROM t;

-- case_expr
SELECT CASE WHEN a THEN 1 END, CASE b WHEN 1 THEN 'one' WHEN 2 THEN 'two' ELSE 'many' END FROM t;

-- func_application
SELECT f(), shop.f(1), f(1, b => 2, c := 3), f(VARIADIC a), f(1, VARIADIC rest => a) FROM t;
SELECT count(*), count(ALL a), count(DISTINCT a), array_agg(a ORDER BY b), array_agg(DISTINCT a ORDER BY a DESC) FROM t;
SELECT mode() WITHIN GROUP (ORDER BY a), percentile_disc(0.9) WITHIN GROUP (ORDER BY a) FILTER (WHERE b), count(*) FILTER (WHERE b) OVER () FROM t;

-- func_expr_common_subexpr
SELECT CURRENT_DATE, CURRENT_TIME, CURRENT_TIME(1), CURRENT_TIMESTAMP, CURRENT_TIMESTAMP(0), LOCALTIME, LOCALTIME(2), LOCALTIMESTAMP, LOCALTIMESTAMP(3);
SELECT CURRENT_ROLE, CURRENT_USER, SESSION_USER, SYSTEM_USER, USER, CURRENT_CATALOG, CURRENT_SCHEMA;
SELECT COLLATION FOR (a), EXTRACT(epoch FROM a), EXTRACT(year FROM a), EXTRACT('dow' FROM a), NORMALIZE(a), NORMALIZE(a, NFD) FROM t;
SELECT OVERLAY(a PLACING b FROM 1), OVERLAY(a PLACING b FROM 1 FOR 2), OVERLAY(a, b, 1), POSITION(a IN b) FROM t;
SELECT SUBSTRING(a FROM 1), SUBSTRING(a FOR 2), SUBSTRING(a FROM 1 FOR 2), SUBSTRING(a FOR 2 FROM 1), SUBSTRING(a SIMILAR b ESCAPE '!'), SUBSTRING(a, 1) FROM t;
SELECT TRIM(a), TRIM(BOTH FROM a), TRIM(LEADING '0' FROM a), TRIM(TRAILING a, '0') FROM t;
SELECT NULLIF(a, b), COALESCE(a), GREATEST(a), LEAST(a, b) FROM t;

-- Parameters where pg_stat_statements puts them in place of a constant, which libpg-query accepts
SELECT interval $1, date $2, EXTRACT($3 FROM placed) FROM orders;
SET search_path = $1;
SET TIME ZONE $1;
ALTER ROLE clerk PASSWORD $1;

-- A parenthesised single column in SET, which servers before version 10 accepted
UPDATE orders SET (total) = (1);
UPDATE orders SET (total) = ($1);
