-- CREATE AGGREGATE: every aggr_args, and the old syntax
CREATE AGGREGATE tally(*) (sfunc = int8inc, stype = bigint, initcond = 0);
CREATE OR REPLACE AGGREGATE shop.total(amount numeric, IN int) (sfunc = shop.step, stype = numeric[], initcond = '{}', finalfunc_extra, parallel = safe);
CREATE AGGREGATE longest(VARIADIC text[]) (sfunc = step, stype = text, sortop = >, sspace = 64);
CREATE AGGREGATE middle(ORDER BY float8) (sfunc = step, stype = internal, finalfunc_modify = read_write);
CREATE AGGREGATE cut(float8 ORDER BY float8, int) (sfunc = step, stype = internal, sortop = OPERATOR(pg_catalog.<));
CREATE AGGREGATE place(VARIADIC "any" ORDER BY VARIADIC "any") (sfunc = step, stype = internal, hypothetical);
CREATE AGGREGATE total (basetype = float8, sfunc = float8pl, stype = float8, initcond = 0.0);

-- CREATE OPERATOR and ALTER OPERATOR
CREATE OPERATOR !! (rightarg = int, function = negate);
CREATE OPERATOR shop.=== (leftarg = code, rightarg = code, procedure = same, commutator = ===, negator = OPERATOR(shop.!==), restrict = eqsel, join = eqjoinsel, hashes, merges);
ALTER OPERATOR === (code, code) SET (restrict = NONE, join = pg_catalog.eqjoinsel);
ALTER OPERATOR shop.=== (code, code) SET (commutator = ===, negator = OPERATOR(shop.!==), hashes, merges = true);
ALTER OPERATOR !! (NONE, int) SET (restrict = 'eqsel');

-- CREATE OPERATOR CLASS
CREATE OPERATOR CLASS code_ops FOR TYPE code USING gist AS STORAGE bytea;
CREATE OPERATOR CLASS shop.code_ops DEFAULT FOR TYPE shop.code USING gist FAMILY shop.codes AS
  OPERATOR 1 <,
  OPERATOR 2 shop.<= (code, code) FOR SEARCH,
  OPERATOR 3 <-> FOR ORDER BY float_ops,
  OPERATOR 4 <#> (code, text) FOR ORDER BY pg_catalog.float_ops,
  FUNCTION 1 compare,
  FUNCTION 2 shop.join_keys(internal, internal),
  FUNCTION 3 (code, text) compare(code, text),
  STORAGE text[];

-- Operator families
CREATE OPERATOR FAMILY codes USING btree;
ALTER OPERATOR FAMILY shop.codes USING btree ADD OPERATOR 1 < (code, text), FUNCTION 1 (code) compare(code, code), FUNCTION 2 sorter(internal);
ALTER OPERATOR FAMILY codes USING btree DROP OPERATOR 1 (code, text), FUNCTION 1 (code);
