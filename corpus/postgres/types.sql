-- Typename
CREATE TABLE numbers (a int, b integer, c smallint, d bigint, e real, f float, g float(10), h double precision, i boolean);
CREATE TABLE decimals (a decimal, b dec(4), c numeric(8, 2), d numeric(3, -1));
CREATE TABLE bits (a bit, b bit(4), c bit varying, d bit varying(8));
CREATE TABLE strings (a char, b character(2), c varchar, d character varying(9), e national character(2), f nchar varying(3));
CREATE TABLE times (a time, b time(2) with time zone, c timestamp without time zone, d timestamp(0) with time zone);
CREATE TABLE spans (a interval, b interval(3), c interval year, d interval year to month, e interval day to second(2), f interval second(1));
CREATE TABLE arrays (a int[], b int[3][3], c int ARRAY, d int ARRAY[4], e shop.address[], f json);

-- opt_type_modifiers: constants and identifiers
CREATE TABLE shapes (a geometry(point, 4326), b ext.vector(3), c ext.measure('metre', 0.5), d geography("Polygon"));

-- CREATE TYPE
CREATE TYPE shell;
CREATE TYPE blank AS ();
CREATE TYPE shop.address AS (street text COLLATE "C", codes int[]);
CREATE TYPE mood AS ENUM ();
CREATE TYPE shop.mood AS ENUM ('calm', 'busy');
CREATE TYPE span AS RANGE (subtype = float8);
CREATE TYPE shop.span AS RANGE (subtype = varchar(9), collation = "C", subtype_opclass = pg_catalog.text_ops, multirange_type_name = spans);
CREATE TYPE code (input = code_in, output = shop.code_out, internallength = 8, passedbyvalue, alignment = double, default = '', category = 'U', preferred = true);
CREATE TYPE code (input = code_in, output = code_out, internallength = variable, like = text, element = int, delimiter = ';');

-- ALTER TYPE
ALTER TYPE mood ADD VALUE 'idle';
ALTER TYPE shop.mood ADD VALUE IF NOT EXISTS 'idle' BEFORE 'calm';
ALTER TYPE mood ADD VALUE 'idle' AFTER 'busy';
ALTER TYPE mood RENAME VALUE 'idle' TO 'still';
ALTER TYPE address ADD ATTRIBUTE city text;
ALTER TYPE address ADD ATTRIBUTE city text COLLATE "C" CASCADE, DROP ATTRIBUTE codes, DROP ATTRIBUTE IF EXISTS floor RESTRICT;
ALTER TYPE address ALTER ATTRIBUTE city TYPE name, ALTER ATTRIBUTE street SET DATA TYPE varchar COLLATE "C" CASCADE;
ALTER TYPE code SET (storage = extended, send = shop.code_send, analyze = NONE);

-- CREATE DOMAIN and ALTER DOMAIN
CREATE DOMAIN amount numeric;
CREATE DOMAIN shop.label AS text COLLATE "C" DEFAULT '' CONSTRAINT filled NOT NULL CHECK (VALUE <> '?');
CREATE DOMAIN amounts AS numeric(8, 2)[] NULL;
ALTER DOMAIN amount SET DEFAULT 0;
ALTER DOMAIN amount DROP DEFAULT;
ALTER DOMAIN amount SET NOT NULL;
ALTER DOMAIN amount DROP NOT NULL;
ALTER DOMAIN amount ADD CHECK (VALUE > 0);
ALTER DOMAIN shop.amount ADD CONSTRAINT positive CHECK (VALUE > 0) NOT VALID;
ALTER DOMAIN amount ADD CONSTRAINT filled NOT NULL;
ALTER DOMAIN amount DROP CONSTRAINT positive;
ALTER DOMAIN amount DROP CONSTRAINT IF EXISTS positive CASCADE;
ALTER DOMAIN amount VALIDATE CONSTRAINT positive;

-- CREATE CAST
CREATE CAST (code AS text) WITHOUT FUNCTION;
CREATE CAST (code AS int) WITH INOUT AS ASSIGNMENT;
CREATE CAST (text[] AS shop.code) WITH FUNCTION shop.to_code(text[]) AS IMPLICIT;
CREATE CAST (int AS code) WITH FUNCTION to_code;

-- CREATE TRANSFORM
CREATE TRANSFORM FOR code LANGUAGE plperl (FROM SQL WITH FUNCTION code_out(internal));
CREATE TRANSFORM FOR code LANGUAGE plperl (TO SQL WITH FUNCTION code_in);
CREATE TRANSFORM FOR code LANGUAGE plperl (FROM SQL WITH FUNCTION code_out, TO SQL WITH FUNCTION code_in);
CREATE OR REPLACE TRANSFORM FOR shop.code LANGUAGE plperl (TO SQL WITH FUNCTION code_in(internal), FROM SQL WITH FUNCTION code_out(internal));
