-- Parsers, templates and dictionaries
CREATE TEXT SEARCH PARSER shop.words (start = words_start, gettoken = words_next, end = words_end, lextypes = shop.words_types);
CREATE TEXT SEARCH TEMPLATE stems (init = stems_init, lexize = stems_lexize);
CREATE TEXT SEARCH DICTIONARY terms (template = pg_catalog.simple, stopwords = 'english', accept = false);
ALTER TEXT SEARCH DICTIONARY shop.terms (stopwords, maxlen = 8, language = english);

-- Configurations
CREATE TEXT SEARCH CONFIGURATION catalog (parser = default);
CREATE TEXT SEARCH CONFIGURATION shop.catalog (copy = pg_catalog.english);
ALTER TEXT SEARCH CONFIGURATION catalog ADD MAPPING FOR word, asciiword WITH shop.terms, simple;
ALTER TEXT SEARCH CONFIGURATION catalog ALTER MAPPING FOR word WITH terms;
ALTER TEXT SEARCH CONFIGURATION catalog ALTER MAPPING REPLACE simple WITH terms;
ALTER TEXT SEARCH CONFIGURATION catalog ALTER MAPPING FOR word, url REPLACE simple WITH shop.terms;
ALTER TEXT SEARCH CONFIGURATION catalog DROP MAPPING FOR url;
ALTER TEXT SEARCH CONFIGURATION shop.catalog DROP MAPPING IF EXISTS FOR url, email;

-- Collations
CREATE COLLATION plain (locale = 'C');
CREATE COLLATION IF NOT EXISTS shop.loose (provider = icu, locale = 'und-u-ks-level1', deterministic = false);
CREATE COLLATION plain FROM "C";
CREATE COLLATION IF NOT EXISTS plain FROM pg_catalog."POSIX";
ALTER COLLATION shop.loose REFRESH VERSION;

-- Conversions
CREATE CONVERSION widen FOR 'LATIN1' TO 'UTF8' FROM widen;
CREATE DEFAULT CONVERSION shop.widen FOR 'LATIN1' TO 'UTF8' FROM shop.widen;
