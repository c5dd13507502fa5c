-- Each kind of value of an option, in each list of options that takes it.

-- definition: def_arg
CREATE AGGREGATE s (int) (a, b = 1, c = -1.5, d = 'text', e = true, f = NONE, g = s.name, h = OPERATOR(s.+), i = SETOF s.t(1, a)[], j = t.c%TYPE);
CREATE OPERATOR + (a, b = 1, c = -1.5, d = 'text', e = true, f = NONE, g = s.name, h = OPERATOR(s.+), i = SETOF s.t(1, a)[], j = t.c%TYPE);
CREATE TYPE t (a, b = 1, c = -1.5, d = 'text', e = true, f = NONE, g = s.name, h = OPERATOR(s.+), i = SETOF s.t(1, a)[], j = t.c%TYPE);
CREATE TYPE t AS RANGE (a, b = 1, c = -1.5, d = 'text', e = true, f = NONE, g = s.name, h = OPERATOR(s.+), i = SETOF s.t(1, a)[], j = t.c%TYPE);
CREATE COLLATION c (a, b = 1, c = -1.5, d = 'text', e = true, f = NONE, g = s.name, h = OPERATOR(s.+), i = SETOF s.t(1, a)[], j = t.c%TYPE);
CREATE TEXT SEARCH PARSER p (a, b = 1, c = -1.5, d = 'text', e = true, f = NONE, g = s.name, h = OPERATOR(s.+), i = SETOF s.t(1, a)[], j = t.c%TYPE);
CREATE TEXT SEARCH DICTIONARY d (a, b = 1, c = -1.5, d = 'text', e = true, f = NONE, g = s.name, h = OPERATOR(s.+), i = SETOF s.t(1, a)[], j = t.c%TYPE);
CREATE TEXT SEARCH TEMPLATE t (a, b = 1, c = -1.5, d = 'text', e = true, f = NONE, g = s.name, h = OPERATOR(s.+), i = SETOF s.t(1, a)[], j = t.c%TYPE);
CREATE TEXT SEARCH CONFIGURATION c (a, b = 1, c = -1.5, d = 'text', e = true, f = NONE, g = s.name, h = OPERATOR(s.+), i = SETOF s.t(1, a)[], j = t.c%TYPE);
ALTER TEXT SEARCH DICTIONARY d (a, b = 1, c = -1.5, d = 'text', e = true, f = NONE, g = s.name, h = OPERATOR(s.+), i = SETOF s.t(1, a)[], j = t.c%TYPE);
ALTER OPERATOR + (int, int) SET (a, b = 1, c = -1.5, d = 'text', e = true, f = NONE, g = s.name, h = OPERATOR(s.+), i = SETOF s.t(1, a)[], j = t.c%TYPE);
ALTER TYPE t SET (a, b = 1, c = -1.5, d = 'text', e = true, f = NONE, g = s.name, h = OPERATOR(s.+), i = SETOF s.t(1, a)[], j = t.c%TYPE);
CREATE PUBLICATION p WITH (a, b = 1, c = -1.5, d = 'text', e = true, f = NONE, g = s.name, h = OPERATOR(s.+), i = SETOF s.t(1, a)[], j = t.c%TYPE);
ALTER PUBLICATION p SET (a, b = 1, c = -1.5, d = 'text', e = true, f = NONE, g = s.name, h = OPERATOR(s.+), i = SETOF s.t(1, a)[], j = t.c%TYPE);
CREATE SUBSCRIPTION s CONNECTION 'c' PUBLICATION p WITH (a, b = 1, c = -1.5, d = 'text', e = true, f = NONE, g = s.name, h = OPERATOR(s.+), i = SETOF s.t(1, a)[], j = t.c%TYPE);
ALTER SUBSCRIPTION s SET (a, b = 1, c = -1.5, d = 'text', e = true, f = NONE, g = s.name, h = OPERATOR(s.+), i = SETOF s.t(1, a)[], j = t.c%TYPE);
ALTER SUBSCRIPTION s SKIP (a, b = 1, c = -1.5, d = 'text', e = true, f = NONE, g = s.name, h = OPERATOR(s.+), i = SETOF s.t(1, a)[], j = t.c%TYPE);
ALTER SUBSCRIPTION s REFRESH PUBLICATION WITH (a, b = 1, c = -1.5, d = 'text', e = true, f = NONE, g = s.name, h = OPERATOR(s.+), i = SETOF s.t(1, a)[], j = t.c%TYPE);
ALTER SUBSCRIPTION s ADD PUBLICATION p WITH (a, b = 1, c = -1.5, d = 'text', e = true, f = NONE, g = s.name, h = OPERATOR(s.+), i = SETOF s.t(1, a)[], j = t.c%TYPE);
ALTER SUBSCRIPTION s DROP PUBLICATION p WITH (a, b = 1, c = -1.5, d = 'text', e = true, f = NONE, g = s.name, h = OPERATOR(s.+), i = SETOF s.t(1, a)[], j = t.c%TYPE);
ALTER SUBSCRIPTION s SET PUBLICATION p WITH (a, b = 1, c = -1.5, d = 'text', e = true, f = NONE, g = s.name, h = OPERATOR(s.+), i = SETOF s.t(1, a)[], j = t.c%TYPE);
ALTER TABLE t ADD UNIQUE (a) WITH (a, b = 1, c = -1.5, d = 'text', e = true, f = NONE, g = s.name, h = OPERATOR(s.+), i = SETOF s.t(1, a)[], j = t.c%TYPE);
ALTER TABLE t ADD PRIMARY KEY (a) WITH (a, b = 1, c = -1.5, d = 'text', e = true, f = NONE, g = s.name, h = OPERATOR(s.+), i = SETOF s.t(1, a)[], j = t.c%TYPE);
ALTER TABLE t ADD EXCLUDE (a WITH =) WITH (a, b = 1, c = -1.5, d = 'text', e = true, f = NONE, g = s.name, h = OPERATOR(s.+), i = SETOF s.t(1, a)[], j = t.c%TYPE);

-- reloptions
CREATE TABLE t () WITH (a, b = 1, c = -1.5, d = 'text', e = true, f = NONE, g = s.name, h = OPERATOR(s.+), i = SETOF s.t(1, a)[], j = t.c%TYPE, s.k = 1);
CREATE TABLE t WITH (a, b = 1, c = -1.5, d = 'text', e = true, f = NONE, g = s.name, h = OPERATOR(s.+), i = SETOF s.t(1, a)[], j = t.c%TYPE, s.k = 1) AS TABLE u;
CREATE VIEW v WITH (a, b = 1, c = -1.5, d = 'text', e = true, f = NONE, g = s.name, h = OPERATOR(s.+), i = SETOF s.t(1, a)[], j = t.c%TYPE, s.k = 1) AS TABLE u;
CREATE INDEX ON t (a) WITH (a, b = 1, c = -1.5, d = 'text', e = true, f = NONE, g = s.name, h = OPERATOR(s.+), i = SETOF s.t(1, a)[], j = t.c%TYPE, s.k = 1);
CREATE INDEX ON t (a ops (a, b = 1, c = -1.5, d = 'text', e = true, f = NONE, g = s.name, h = OPERATOR(s.+), i = SETOF s.t(1, a)[], j = t.c%TYPE, s.k = 1));
CREATE INDEX ON t (a ops (a, b = 1, c = -1.5, d = 'text', e = true, f = NONE, g = s.name, h = OPERATOR(s.+), i = SETOF s.t(1, a)[], j = t.c%TYPE, s.k = 1) ASC);
CREATE INDEX ON t (a ops (a, b = 1, c = -1.5, d = 'text', e = true, f = NONE, g = s.name, h = OPERATOR(s.+), i = SETOF s.t(1, a)[], j = t.c%TYPE, s.k = 1) DESC);
CREATE TABLESPACE s LOCATION '/data' WITH (a, b = 1, c = -1.5, d = 'text', e = true, f = NONE, g = s.name, h = OPERATOR(s.+), i = SETOF s.t(1, a)[], j = t.c%TYPE, s.k = 1);
ALTER TABLESPACE s SET (a, b = 1, c = -1.5, d = 'text', e = true, f = NONE, g = s.name, h = OPERATOR(s.+), i = SETOF s.t(1, a)[], j = t.c%TYPE, s.k = 1);
ALTER TABLE t SET (a, b = 1, c = -1.5, d = 'text', e = true, f = NONE, g = s.name, h = OPERATOR(s.+), i = SETOF s.t(1, a)[], j = t.c%TYPE, s.k = 1);
ALTER TABLE t RESET (a, b = 1, c = -1.5, d = 'text', e = true, f = NONE, g = s.name, h = OPERATOR(s.+), i = SETOF s.t(1, a)[], j = t.c%TYPE, s.k = 1);
ALTER TABLE t ALTER a SET (a, b = 1, c = -1.5, d = 'text', e = true, f = NONE, g = s.name, h = OPERATOR(s.+), i = SETOF s.t(1, a)[], j = t.c%TYPE, s.k = 1);
ALTER TABLE t ALTER a RESET (a, b = 1, c = -1.5, d = 'text', e = true, f = NONE, g = s.name, h = OPERATOR(s.+), i = SETOF s.t(1, a)[], j = t.c%TYPE, s.k = 1);

-- utility_option_arg, copy_generic_opt_arg and createdb_opt_item
EXPLAIN (a, b 1, c -1.5, d 'text', e on, f word) TABLE t;
VACUUM (a, b 1, c -1.5, d 'text', e on, f word);
CLUSTER (a, b 1, c -1.5, d 'text', e on, f word) t;
REINDEX (a, b 1, c -1.5, d 'text', e on, f word) INDEX i;
REINDEX (a, b 1, c -1.5, d 'text', e on, f word) TABLE t;
REINDEX (a, b 1, c -1.5, d 'text', e on, f word) SCHEMA s;
REINDEX (a, b 1, c -1.5, d 'text', e on, f word) SYSTEM;
REINDEX (a, b 1, c -1.5, d 'text', e on, f word) DATABASE;
COPY t TO '/data/t.txt' (a, b 1, c -1.5, d 'text', e on, f word, g *, h DEFAULT, i (a, 'b'));
CREATE DATABASE d a 1 b 1.5 c 'text' d on e DEFAULT;
ALTER DATABASE d a 1 b 1.5 c 'text' d on e DEFAULT;

-- SeqOptElem
CREATE SEQUENCE q CACHE 1 INCREMENT 1 MAXVALUE 1 MINVALUE 1 START 1 RESTART 1;
CREATE SEQUENCE q CACHE 3000000000 INCREMENT 3000000000 MAXVALUE 3000000000 MINVALUE 3000000000 START 3000000000 RESTART 3000000000;
CREATE SEQUENCE q CYCLE NO CYCLE NO MAXVALUE NO MINVALUE SEQUENCE NAME q LOGGED UNLOGGED RESTART AS s.t(a + 1) OWNED BY t.a;
ALTER SEQUENCE q CACHE 1 INCREMENT 1 MAXVALUE 1 MINVALUE 1 START 1 RESTART 1;
ALTER SEQUENCE q CACHE 3000000000 INCREMENT 3000000000 MAXVALUE 3000000000 MINVALUE 3000000000 START 3000000000 RESTART 3000000000;
ALTER SEQUENCE q CYCLE NO CYCLE NO MAXVALUE NO MINVALUE SEQUENCE NAME q LOGGED UNLOGGED RESTART AS s.t(a + 1) OWNED BY t.a;
ALTER TABLE t ALTER a ADD GENERATED ALWAYS AS IDENTITY (CACHE 1 INCREMENT 1 MAXVALUE 1 MINVALUE 1 START 1 RESTART 1);
ALTER TABLE t ALTER a ADD GENERATED ALWAYS AS IDENTITY (CACHE 3000000000 INCREMENT 3000000000 MAXVALUE 3000000000 MINVALUE 3000000000 START 3000000000 RESTART 3000000000);
ALTER TABLE t ALTER a ADD GENERATED ALWAYS AS IDENTITY (CYCLE NO CYCLE NO MAXVALUE NO MINVALUE SEQUENCE NAME q LOGGED UNLOGGED RESTART AS s.t(a + 1) OWNED BY t.a);
ALTER TABLE t ALTER a SET CACHE 1 SET INCREMENT 1 SET MAXVALUE 1 SET MINVALUE 1 SET START 1 RESTART 1;
ALTER TABLE t ALTER a SET CACHE 3000000000 SET INCREMENT 3000000000 SET MAXVALUE 3000000000 SET MINVALUE 3000000000 SET START 3000000000 RESTART 3000000000;
ALTER TABLE t ALTER a SET CYCLE SET NO CYCLE SET NO MAXVALUE SET NO MINVALUE SET SEQUENCE NAME q SET LOGGED SET UNLOGGED RESTART;
ALTER SEQUENCE q LOGGED;
ALTER SEQUENCE q UNLOGGED;
CREATE SEQUENCE q LOGGED;
CREATE SEQUENCE q UNLOGGED;

-- Roles and routines
CREATE ROLE r PASSWORD NULL PASSWORD 'p' INHERIT CONNECTION LIMIT -1 VALID UNTIL 'infinity' USER a, PUBLIC, CURRENT_USER nologin SYSID 1 ADMIN PUBLIC ROLE PUBLIC IN ROLE PUBLIC;
CREATE USER r PASSWORD NULL PASSWORD 'p' INHERIT CONNECTION LIMIT -1 VALID UNTIL 'infinity' USER a, PUBLIC, CURRENT_USER nologin SYSID 1 ADMIN PUBLIC ROLE PUBLIC IN ROLE PUBLIC;
CREATE GROUP r PASSWORD NULL PASSWORD 'p' INHERIT CONNECTION LIMIT -1 VALID UNTIL 'infinity' USER a, PUBLIC, CURRENT_USER nologin SYSID 1 ADMIN PUBLIC ROLE PUBLIC IN ROLE PUBLIC;
ALTER ROLE r PASSWORD NULL PASSWORD 'p' INHERIT CONNECTION LIMIT -1 VALID UNTIL 'infinity' USER a, PUBLIC, CURRENT_USER nologin;
ALTER FUNCTION f COST 1 ROWS 1 SUPPORT g;
ALTER FUNCTION f COST 1.5 ROWS 1.5 SUPPORT s.g;
