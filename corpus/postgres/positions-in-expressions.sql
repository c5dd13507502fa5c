-- Each place inside an expression that takes an expression, with a range of expression kinds.

-- A_Expr operands
SELECT
  'a' = 'a', note = note, ('a' || 'b') = ('a' || 'b'), lower('A') = lower('A'), 'a'::text = 'a'::text,
  (SELECT 'a') = (SELECT 'a'), $1 = $1, CASE WHEN true THEN 'a' END = CASE WHEN true THEN 'a' END,
  coalesce(NULL, 'a') = coalesce(NULL, 'a'), (ARRAY['a'])[1] = (ARRAY['a'])[1], least('a', 'b') = least('a', 'b'),
  JSON_VALUE('1', '$') = JSON_VALUE('1', '$'), ('a' COLLATE "C") = ('a' COLLATE "C"), CURRENT_USER = CURRENT_USER,
  XMLSERIALIZE(CONTENT 'a' AS text) = XMLSERIALIZE(CONTENT 'a' AS text), JSON_SERIALIZE('1') = JSON_SERIALIZE('1'),
  (true AND false) = (true AND false), (1 IS NULL) = (1 IS NULL), (true IS TRUE) = (true IS TRUE),
  ('1' IS JSON) = ('1' IS JSON), ARRAY[1] = ARRAY[1], ROW(1, 2) = ROW(1, 2),
  XMLELEMENT(NAME a) = XMLELEMENT(NAME a), JSON_OBJECT('k': 1) = JSON_OBJECT('k': 1), JSON_ARRAY(1) = JSON_ARRAY(1),
  JSON_ARRAY(SELECT 1) = JSON_ARRAY(SELECT 1), JSON('1') = JSON('1'), JSON_SCALAR(1) = JSON_SCALAR(1)
FROM t;

-- IN lists
SELECT * FROM t WHERE a IN (
  'a', note, 'a' || 'b', lower('A'), 'a'::text, (SELECT 'a'), $1, CASE WHEN true THEN 'a' END, coalesce(NULL, 'a'),
  (ARRAY['a'])[1], least('a', 'b'), JSON_VALUE('1', '$'), 'a' COLLATE "C", CURRENT_USER,
  XMLSERIALIZE(CONTENT 'a' AS text), JSON_SERIALIZE('1'), true AND false, 1 IS NULL, true IS TRUE, '1' IS JSON,
  ARRAY[1], ROW(1, 2), XMLELEMENT(NAME a), JSON_OBJECT('k': 1), JSON_ARRAY(1), JSON_ARRAY(SELECT 1), JSON('1'),
  JSON_SCALAR(1)
);

-- Boolean operands
SELECT
  NOT true, NOT open, NOT (total > 0), NOT (open AND NOT paid), NOT starts_with(note, 'a'), NOT total::boolean,
  NOT EXISTS (TABLE holds), NOT (note IS NULL), NOT $1, NOT (paid IS NOT TRUE), NOT CASE WHEN open THEN paid END,
  NOT coalesce(paid, false), NOT flags[1], NOT greatest(open, paid), NOT (note IS JSON),
  NOT JSON_EXISTS(doc, '$.id'), NOT (page IS DOCUMENT)
FROM t;

-- IS NULL
SELECT
  'a' IS NULL, note IS NULL, ('a' || 'b') IS NULL, lower('A') IS NULL, 'a'::text IS NULL, (SELECT 'a') IS NULL,
  $1 IS NULL, CASE WHEN true THEN 'a' END IS NULL, coalesce(NULL, 'a') IS NULL, (ARRAY['a'])[1] IS NULL,
  least('a', 'b') IS NULL, JSON_VALUE('1', '$') IS NULL, ('a' COLLATE "C") IS NULL, CURRENT_USER IS NULL,
  XMLSERIALIZE(CONTENT 'a' AS text) IS NULL, JSON_SERIALIZE('1') IS NULL, (true AND false) IS NULL,
  (1 IS NULL) IS NULL, (true IS TRUE) IS NULL, ('1' IS JSON) IS NULL, ARRAY[1] IS NULL, ROW(1, 2) IS NULL,
  XMLELEMENT(NAME a) IS NULL, JSON_OBJECT('k': 1) IS NULL, JSON_ARRAY(1) IS NULL, JSON_ARRAY(SELECT 1) IS NULL,
  JSON('1') IS NULL, JSON_SCALAR(1) IS NULL
FROM t;

-- IS TRUE
SELECT
  true IS TRUE, open IS TRUE, (total > 0) IS TRUE, (open AND NOT paid) IS TRUE, starts_with(note, 'a') IS TRUE,
  total::boolean IS TRUE, EXISTS (TABLE holds) IS TRUE, (note IS NULL) IS TRUE, $1 IS TRUE,
  (paid IS NOT TRUE) IS TRUE, CASE WHEN open THEN paid END IS TRUE, coalesce(paid, false) IS TRUE, flags[1] IS TRUE,
  greatest(open, paid) IS TRUE, (note IS JSON) IS TRUE, JSON_EXISTS(doc, '$.id') IS TRUE,
  (page IS DOCUMENT) IS TRUE
FROM t;

-- Casts
SELECT
  'a'::text, note::text, ('a' || 'b')::text, lower('A')::text, 'a'::text::text, (SELECT 'a')::text, $1::text,
  CASE WHEN true THEN 'a' END::text, coalesce(NULL, 'a')::text, (ARRAY['a'])[1]::text, least('a', 'b')::text,
  JSON_VALUE('1', '$')::text, ('a' COLLATE "C")::text, CURRENT_USER::text, XMLSERIALIZE(CONTENT 'a' AS text)::text,
  JSON_SERIALIZE('1')::text, (true AND false)::text, (1 IS NULL)::text, (true IS TRUE)::text, ('1' IS JSON)::text,
  ARRAY[1]::text, ROW(1, 2)::text, XMLELEMENT(NAME a)::text, JSON_OBJECT('k': 1)::text, JSON_ARRAY(1)::text,
  JSON_ARRAY(SELECT 1)::text, JSON('1')::text, JSON_SCALAR(1)::text
FROM t;

-- COLLATE
SELECT
  'a' COLLATE "C", note COLLATE "C", ('a' || 'b') COLLATE "C", lower('A') COLLATE "C", 'a'::text COLLATE "C",
  (SELECT 'a') COLLATE "C", $1 COLLATE "C", CASE WHEN true THEN 'a' END COLLATE "C",
  coalesce(NULL, 'a') COLLATE "C", (ARRAY['a'])[1] COLLATE "C", least('a', 'b') COLLATE "C",
  JSON_VALUE('1', '$') COLLATE "C", ('a' COLLATE "C") COLLATE "C", CURRENT_USER COLLATE "C",
  XMLSERIALIZE(CONTENT 'a' AS text) COLLATE "C", JSON_SERIALIZE('1') COLLATE "C"
FROM t;

-- Function arguments
SELECT concat(
  'a', note, 'a' || 'b', lower('A'), 'a'::text, (SELECT 'a'), $1, CASE WHEN true THEN 'a' END, coalesce(NULL, 'a'),
  (ARRAY['a'])[1], least('a', 'b'), JSON_VALUE('1', '$'), 'a' COLLATE "C", CURRENT_USER,
  XMLSERIALIZE(CONTENT 'a' AS text), JSON_SERIALIZE('1'), true AND false, 1 IS NULL, true IS TRUE, '1' IS JSON,
  ARRAY[1], ROW(1, 2), XMLELEMENT(NAME a), JSON_OBJECT('k': 1), JSON_ARRAY(1), JSON_ARRAY(SELECT 1), JSON('1'),
  JSON_SCALAR(1)
) FROM t;

-- Named arguments
SELECT f(
  c1 => 'a',
  c2 => note,
  c3 => 'a' || 'b',
  c4 => lower('A'),
  c5 => 'a'::text,
  c6 => (SELECT 'a'),
  c7 => $1,
  c8 => CASE WHEN true THEN 'a' END,
  c9 => coalesce(NULL, 'a'),
  c10 => (ARRAY['a'])[1],
  c11 => least('a', 'b'),
  c12 => JSON_VALUE('1', '$'),
  c13 => 'a' COLLATE "C",
  c14 => CURRENT_USER,
  c15 => XMLSERIALIZE(CONTENT 'a' AS text),
  c16 => JSON_SERIALIZE('1'),
  c17 => true AND false,
  c18 => 1 IS NULL,
  c19 => true IS TRUE,
  c20 => '1' IS JSON,
  c21 => ARRAY[1],
  c22 => ROW(1, 2),
  c23 => XMLELEMENT(NAME a),
  c24 => JSON_OBJECT('k': 1),
  c25 => JSON_ARRAY(1),
  c26 => JSON_ARRAY(SELECT 1),
  c27 => JSON('1'),
  c28 => JSON_SCALAR(1)
) FROM t;

-- FILTER
SELECT
  count(*) FILTER (WHERE true), count(*) FILTER (WHERE open), count(*) FILTER (WHERE total > 0),
  count(*) FILTER (WHERE open AND NOT paid), count(*) FILTER (WHERE starts_with(note, 'a')),
  count(*) FILTER (WHERE total::boolean), count(*) FILTER (WHERE EXISTS (TABLE holds)),
  count(*) FILTER (WHERE note IS NULL), count(*) FILTER (WHERE $1), count(*) FILTER (WHERE paid IS NOT TRUE),
  count(*) FILTER (WHERE CASE WHEN open THEN paid END), count(*) FILTER (WHERE coalesce(paid, false)),
  count(*) FILTER (WHERE flags[1]), count(*) FILTER (WHERE greatest(open, paid)),
  count(*) FILTER (WHERE note IS JSON), count(*) FILTER (WHERE JSON_EXISTS(doc, '$.id')),
  count(*) FILTER (WHERE page IS DOCUMENT)
FROM t;

-- ARRAY
SELECT
  ARRAY['a'], ARRAY[note], ARRAY['a' || 'b'], ARRAY[lower('A')], ARRAY['a'::text], ARRAY[(SELECT 'a')], ARRAY[$1],
  ARRAY[CASE WHEN true THEN 'a' END], ARRAY[coalesce(NULL, 'a')], ARRAY[(ARRAY['a'])[1]], ARRAY[least('a', 'b')],
  ARRAY[JSON_VALUE('1', '$')], ARRAY['a' COLLATE "C"], ARRAY[CURRENT_USER],
  ARRAY[XMLSERIALIZE(CONTENT 'a' AS text)], ARRAY[JSON_SERIALIZE('1')], ARRAY[true AND false], ARRAY[1 IS NULL],
  ARRAY[true IS TRUE], ARRAY['1' IS JSON], ARRAY[ARRAY[1]], ARRAY[ROW(1, 2)], ARRAY[XMLELEMENT(NAME a)],
  ARRAY[JSON_OBJECT('k': 1)], ARRAY[JSON_ARRAY(1)], ARRAY[JSON_ARRAY(SELECT 1)], ARRAY[JSON('1')],
  ARRAY[JSON_SCALAR(1)]
FROM t;

-- ROW
SELECT ROW(
  'a', note, 'a' || 'b', lower('A'), 'a'::text, (SELECT 'a'), $1, CASE WHEN true THEN 'a' END, coalesce(NULL, 'a'),
  (ARRAY['a'])[1], least('a', 'b'), JSON_VALUE('1', '$'), 'a' COLLATE "C", CURRENT_USER,
  XMLSERIALIZE(CONTENT 'a' AS text), JSON_SERIALIZE('1'), true AND false, 1 IS NULL, true IS TRUE, '1' IS JSON,
  ARRAY[1], ROW(1, 2), XMLELEMENT(NAME a), JSON_OBJECT('k': 1), JSON_ARRAY(1), JSON_ARRAY(SELECT 1), JSON('1'),
  JSON_SCALAR(1)
) FROM t;

-- COALESCE
SELECT
  coalesce('a', NULL), coalesce(note, NULL), coalesce('a' || 'b', NULL), coalesce(lower('A'), NULL),
  coalesce('a'::text, NULL), coalesce((SELECT 'a'), NULL), coalesce($1, NULL),
  coalesce(CASE WHEN true THEN 'a' END, NULL), coalesce(coalesce(NULL, 'a'), NULL), coalesce((ARRAY['a'])[1], NULL),
  coalesce(least('a', 'b'), NULL), coalesce(JSON_VALUE('1', '$'), NULL), coalesce('a' COLLATE "C", NULL),
  coalesce(CURRENT_USER, NULL), coalesce(XMLSERIALIZE(CONTENT 'a' AS text), NULL),
  coalesce(JSON_SERIALIZE('1'), NULL), coalesce(true AND false, NULL), coalesce(1 IS NULL, NULL),
  coalesce(true IS TRUE, NULL), coalesce('1' IS JSON, NULL), coalesce(ARRAY[1], NULL), coalesce(ROW(1, 2), NULL),
  coalesce(XMLELEMENT(NAME a), NULL), coalesce(JSON_OBJECT('k': 1), NULL), coalesce(JSON_ARRAY(1), NULL),
  coalesce(JSON_ARRAY(SELECT 1), NULL), coalesce(JSON('1'), NULL), coalesce(JSON_SCALAR(1), NULL)
FROM t;

-- GREATEST and LEAST
SELECT
  greatest('a', NULL), greatest(note, NULL), greatest('a' || 'b', NULL), greatest(lower('A'), NULL),
  greatest('a'::text, NULL), greatest((SELECT 'a'), NULL), greatest($1, NULL),
  greatest(CASE WHEN true THEN 'a' END, NULL), greatest(coalesce(NULL, 'a'), NULL), greatest((ARRAY['a'])[1], NULL),
  greatest(least('a', 'b'), NULL), greatest(JSON_VALUE('1', '$'), NULL), greatest('a' COLLATE "C", NULL),
  greatest(CURRENT_USER, NULL), greatest(XMLSERIALIZE(CONTENT 'a' AS text), NULL),
  greatest(JSON_SERIALIZE('1'), NULL), greatest(true AND false, NULL), greatest(1 IS NULL, NULL),
  greatest(true IS TRUE, NULL), greatest('1' IS JSON, NULL), greatest(ARRAY[1], NULL), greatest(ROW(1, 2), NULL),
  greatest(XMLELEMENT(NAME a), NULL), greatest(JSON_OBJECT('k': 1), NULL), greatest(JSON_ARRAY(1), NULL),
  greatest(JSON_ARRAY(SELECT 1), NULL), greatest(JSON('1'), NULL), greatest(JSON_SCALAR(1), NULL)
FROM t;

-- CASE
SELECT
  CASE 'a' WHEN 'a' THEN 'a' ELSE 'a' END,
  CASE note WHEN note THEN note ELSE note END,
  CASE 'a' || 'b' WHEN 'a' || 'b' THEN 'a' || 'b' ELSE 'a' || 'b' END,
  CASE lower('A') WHEN lower('A') THEN lower('A') ELSE lower('A') END,
  CASE 'a'::text WHEN 'a'::text THEN 'a'::text ELSE 'a'::text END,
  CASE (SELECT 'a') WHEN (SELECT 'a') THEN (SELECT 'a') ELSE (SELECT 'a') END,
  CASE $1 WHEN $1 THEN $1 ELSE $1 END,
  CASE CASE WHEN true THEN 'a' END WHEN CASE WHEN true THEN 'a' END THEN CASE WHEN true THEN 'a' END ELSE CASE WHEN true THEN 'a' END END,
  CASE coalesce(NULL, 'a') WHEN coalesce(NULL, 'a') THEN coalesce(NULL, 'a') ELSE coalesce(NULL, 'a') END,
  CASE (ARRAY['a'])[1] WHEN (ARRAY['a'])[1] THEN (ARRAY['a'])[1] ELSE (ARRAY['a'])[1] END,
  CASE least('a', 'b') WHEN least('a', 'b') THEN least('a', 'b') ELSE least('a', 'b') END,
  CASE JSON_VALUE('1', '$') WHEN JSON_VALUE('1', '$') THEN JSON_VALUE('1', '$') ELSE JSON_VALUE('1', '$') END,
  CASE 'a' COLLATE "C" WHEN 'a' COLLATE "C" THEN 'a' COLLATE "C" ELSE 'a' COLLATE "C" END,
  CASE CURRENT_USER WHEN CURRENT_USER THEN CURRENT_USER ELSE CURRENT_USER END,
  CASE XMLSERIALIZE(CONTENT 'a' AS text) WHEN XMLSERIALIZE(CONTENT 'a' AS text) THEN XMLSERIALIZE(CONTENT 'a' AS text) ELSE XMLSERIALIZE(CONTENT 'a' AS text) END,
  CASE JSON_SERIALIZE('1') WHEN JSON_SERIALIZE('1') THEN JSON_SERIALIZE('1') ELSE JSON_SERIALIZE('1') END,
  CASE true AND false WHEN true AND false THEN true AND false ELSE true AND false END,
  CASE 1 IS NULL WHEN 1 IS NULL THEN 1 IS NULL ELSE 1 IS NULL END,
  CASE true IS TRUE WHEN true IS TRUE THEN true IS TRUE ELSE true IS TRUE END,
  CASE '1' IS JSON WHEN '1' IS JSON THEN '1' IS JSON ELSE '1' IS JSON END,
  CASE ARRAY[1] WHEN ARRAY[1] THEN ARRAY[1] ELSE ARRAY[1] END,
  CASE ROW(1, 2) WHEN ROW(1, 2) THEN ROW(1, 2) ELSE ROW(1, 2) END,
  CASE XMLELEMENT(NAME a) WHEN XMLELEMENT(NAME a) THEN XMLELEMENT(NAME a) ELSE XMLELEMENT(NAME a) END,
  CASE JSON_OBJECT('k': 1) WHEN JSON_OBJECT('k': 1) THEN JSON_OBJECT('k': 1) ELSE JSON_OBJECT('k': 1) END,
  CASE JSON_ARRAY(1) WHEN JSON_ARRAY(1) THEN JSON_ARRAY(1) ELSE JSON_ARRAY(1) END,
  CASE JSON_ARRAY(SELECT 1) WHEN JSON_ARRAY(SELECT 1) THEN JSON_ARRAY(SELECT 1) ELSE JSON_ARRAY(SELECT 1) END,
  CASE JSON('1') WHEN JSON('1') THEN JSON('1') ELSE JSON('1') END,
  CASE JSON_SCALAR(1) WHEN JSON_SCALAR(1) THEN JSON_SCALAR(1) ELSE JSON_SCALAR(1) END
FROM t;

-- The left side of a subquery comparison
SELECT
  'a' IN (TABLE u), note IN (TABLE u), ('a' || 'b') IN (TABLE u), lower('A') IN (TABLE u), 'a'::text IN (TABLE u),
  (SELECT 'a') IN (TABLE u), $1 IN (TABLE u), CASE WHEN true THEN 'a' END IN (TABLE u),
  coalesce(NULL, 'a') IN (TABLE u), (ARRAY['a'])[1] IN (TABLE u), least('a', 'b') IN (TABLE u),
  JSON_VALUE('1', '$') IN (TABLE u), ('a' COLLATE "C") IN (TABLE u), CURRENT_USER IN (TABLE u),
  XMLSERIALIZE(CONTENT 'a' AS text) IN (TABLE u), JSON_SERIALIZE('1') IN (TABLE u), (true AND false) IN (TABLE u),
  (1 IS NULL) IN (TABLE u), (true IS TRUE) IN (TABLE u), ('1' IS JSON) IN (TABLE u), ARRAY[1] IN (TABLE u),
  ROW(1, 2) IN (TABLE u), XMLELEMENT(NAME a) IN (TABLE u), JSON_OBJECT('k': 1) IN (TABLE u),
  JSON_ARRAY(1) IN (TABLE u), JSON_ARRAY(SELECT 1) IN (TABLE u), JSON('1') IN (TABLE u),
  JSON_SCALAR(1) IN (TABLE u)
FROM t;

-- Subscripts and slices
SELECT
  tags[2 : 2], tags[n : n], tags[2 * 3 : 2 * 3], tags[abs(-2) : abs(-2)], tags['2'::int : '2'::int],
  tags[(SELECT 2) : (SELECT 2)], tags[$1 : $1], tags[CASE WHEN true THEN 2 END : CASE WHEN true THEN 2 END],
  tags[coalesce(NULL, 2) : coalesce(NULL, 2)], tags[(ARRAY[2, 4])[1] : (ARRAY[2, 4])[1]],
  tags[least(2, 4) : least(2, 4)], tags[JSON_VALUE('2', '$' RETURNING int) : JSON_VALUE('2', '$' RETURNING int)]
FROM t;

-- What is subscripted
SELECT
  (tags)[1], (tags || tags)[1], (string_to_array('a', ''))[1], ('{a}'::text[])[1], (ARRAY(SELECT 1))[1], ($1)[1],
  (CASE WHEN open THEN tags END)[1], (coalesce(tags, '{}'))[1], ((address).lines)[1], (least(tags, '{}'))[1],
  (JSON_QUERY(doc, '$'))[1], (ARRAY[1])[1], (tags COLLATE "C")[1], (JSON_OBJECT('k': 1 RETURNING jsonb))[1],
  (JSON_ARRAY(1 RETURNING jsonb))[1]
FROM t;

-- Field selection
SELECT (ROW(1, 2)).f1, (stock()).*, (NULL::address).city FROM t;

-- XML content
SELECT XMLELEMENT(NAME item,
  'a', note, 'a' || 'b', lower('A'), 'a'::text, (SELECT 'a'), $1, CASE WHEN true THEN 'a' END, coalesce(NULL, 'a'),
  (ARRAY['a'])[1], least('a', 'b'), JSON_VALUE('1', '$'), 'a' COLLATE "C", CURRENT_USER,
  XMLSERIALIZE(CONTENT 'a' AS text), JSON_SERIALIZE('1'), true AND false, 1 IS NULL, true IS TRUE, '1' IS JSON,
  ARRAY[1], ROW(1, 2), XMLELEMENT(NAME a), JSON_OBJECT('k': 1), JSON_ARRAY(1), JSON_ARRAY(SELECT 1), JSON('1'),
  JSON_SCALAR(1)
) FROM t;

-- XMLSERIALIZE
SELECT
  XMLSERIALIZE(CONTENT '<a/>' AS text), XMLSERIALIZE(CONTENT page AS text),
  XMLSERIALIZE(CONTENT xmlcomment('a') AS text), XMLSERIALIZE(CONTENT '<a/>'::xml AS text),
  XMLSERIALIZE(CONTENT (SELECT page FROM pages) AS text), XMLSERIALIZE(CONTENT $1 AS text),
  XMLSERIALIZE(CONTENT CASE WHEN open THEN page END AS text), XMLSERIALIZE(CONTENT coalesce(page, '<a/>') AS text),
  XMLSERIALIZE(CONTENT drafts[1] AS text), XMLSERIALIZE(CONTENT XMLELEMENT(NAME a) AS text)
FROM t;

-- JSON values
SELECT JSON_ARRAY(
  'a', note, 'a' || 'b', lower('A'), 'a'::text, (SELECT 'a'), $1, CASE WHEN true THEN 'a' END, coalesce(NULL, 'a'),
  (ARRAY['a'])[1], least('a', 'b'), JSON_VALUE('1', '$'), 'a' COLLATE "C", CURRENT_USER,
  XMLSERIALIZE(CONTENT 'a' AS text), JSON_SERIALIZE('1'), true AND false, 1 IS NULL, true IS TRUE, '1' IS JSON,
  ARRAY[1], ROW(1, 2), XMLELEMENT(NAME a), JSON_OBJECT('k': 1), JSON_ARRAY(1), JSON_ARRAY(SELECT 1), JSON('1'),
  JSON_SCALAR(1)
) FROM t;

-- JSON keys
SELECT JSON_OBJECT(
  'a': 1, note: 1, ('a' || 'b'): 1, lower('A'): 1, 'a'::text: 1, (SELECT 'a'): 1, $1: 1,
  CASE WHEN true THEN 'a' END: 1, coalesce(NULL, 'a'): 1, (ARRAY['a'])[1]: 1, least('a', 'b'): 1,
  JSON_VALUE('1', '$'): 1, ('a' COLLATE "C"): 1, CURRENT_USER: 1, XMLSERIALIZE(CONTENT 'a' AS text): 1,
  JSON_SERIALIZE('1'): 1
) FROM t;

-- JSON_SCALAR
SELECT
  JSON_SCALAR('a'), JSON_SCALAR(note), JSON_SCALAR('a' || 'b'), JSON_SCALAR(lower('A')), JSON_SCALAR('a'::text),
  JSON_SCALAR((SELECT 'a')), JSON_SCALAR($1), JSON_SCALAR(CASE WHEN true THEN 'a' END),
  JSON_SCALAR(coalesce(NULL, 'a')), JSON_SCALAR((ARRAY['a'])[1]), JSON_SCALAR(least('a', 'b')),
  JSON_SCALAR(JSON_VALUE('1', '$')), JSON_SCALAR('a' COLLATE "C"), JSON_SCALAR(CURRENT_USER),
  JSON_SCALAR(XMLSERIALIZE(CONTENT 'a' AS text)), JSON_SCALAR(JSON_SERIALIZE('1')), JSON_SCALAR(true AND false),
  JSON_SCALAR(1 IS NULL), JSON_SCALAR(true IS TRUE), JSON_SCALAR('1' IS JSON), JSON_SCALAR(ARRAY[1]),
  JSON_SCALAR(ROW(1, 2)), JSON_SCALAR(XMLELEMENT(NAME a)), JSON_SCALAR(JSON_OBJECT('k': 1)),
  JSON_SCALAR(JSON_ARRAY(1)), JSON_SCALAR(JSON_ARRAY(SELECT 1)), JSON_SCALAR(JSON('1')),
  JSON_SCALAR(JSON_SCALAR(1))
FROM t;

-- IS JSON
SELECT
  '{}' IS JSON, doc IS JSON, (doc -> 'k') IS JSON, to_jsonb(1) IS JSON, '{}'::jsonb IS JSON,
  (SELECT doc FROM docs) IS JSON, $1 IS JSON, CASE WHEN open THEN doc END IS JSON, coalesce(doc, '{}') IS JSON,
  doc['k'] IS JSON, JSON_QUERY(doc, '$') IS JSON, JSON_OBJECT('k': 1) IS JSON, JSON_ARRAY(1) IS JSON,
  JSON_ARRAY(SELECT 1) IS JSON, JSON('1') IS JSON, JSON_SCALAR(1) IS JSON
FROM t;

-- JSON paths
SELECT
  JSON_EXISTS(doc, 'a'), JSON_EXISTS(doc, note), JSON_EXISTS(doc, 'a' || 'b'), JSON_EXISTS(doc, lower('A')),
  JSON_EXISTS(doc, 'a'::text), JSON_EXISTS(doc, (SELECT 'a')), JSON_EXISTS(doc, $1),
  JSON_EXISTS(doc, CASE WHEN true THEN 'a' END), JSON_EXISTS(doc, coalesce(NULL, 'a')),
  JSON_EXISTS(doc, (ARRAY['a'])[1]), JSON_EXISTS(doc, least('a', 'b')), JSON_EXISTS(doc, JSON_VALUE('1', '$')),
  JSON_EXISTS(doc, 'a' COLLATE "C"), JSON_EXISTS(doc, CURRENT_USER),
  JSON_EXISTS(doc, XMLSERIALIZE(CONTENT 'a' AS text)), JSON_EXISTS(doc, JSON_SERIALIZE('1'))
FROM t;

-- JSON defaults
SELECT
  JSON_QUERY(doc, '$' DEFAULT 'a' ON EMPTY), JSON_QUERY(doc, '$' DEFAULT 'a' || 'b' ON EMPTY),
  JSON_QUERY(doc, '$' DEFAULT lower('A') ON EMPTY), JSON_QUERY(doc, '$' DEFAULT 'a'::text ON EMPTY),
  JSON_QUERY(doc, '$' DEFAULT CASE WHEN true THEN 'a' END ON EMPTY),
  JSON_QUERY(doc, '$' DEFAULT coalesce(NULL, 'a') ON EMPTY), JSON_QUERY(doc, '$' DEFAULT (ARRAY['a'])[1] ON EMPTY),
  JSON_QUERY(doc, '$' DEFAULT least('a', 'b') ON EMPTY), JSON_QUERY(doc, '$' DEFAULT JSON_VALUE('1', '$') ON EMPTY),
  JSON_QUERY(doc, '$' DEFAULT 'a' COLLATE "C" ON EMPTY), JSON_QUERY(doc, '$' DEFAULT CURRENT_USER ON EMPTY),
  JSON_QUERY(doc, '$' DEFAULT XMLSERIALIZE(CONTENT 'a' AS text) ON EMPTY),
  JSON_QUERY(doc, '$' DEFAULT JSON_SERIALIZE('1') ON EMPTY), JSON_QUERY(doc, '$' DEFAULT true AND false ON EMPTY),
  JSON_QUERY(doc, '$' DEFAULT 1 IS NULL ON EMPTY), JSON_QUERY(doc, '$' DEFAULT true IS TRUE ON EMPTY),
  JSON_QUERY(doc, '$' DEFAULT '1' IS JSON ON EMPTY), JSON_QUERY(doc, '$' DEFAULT ARRAY[1] ON EMPTY),
  JSON_QUERY(doc, '$' DEFAULT ROW(1, 2) ON EMPTY), JSON_QUERY(doc, '$' DEFAULT XMLELEMENT(NAME a) ON EMPTY),
  JSON_QUERY(doc, '$' DEFAULT JSON_OBJECT('k': 1) ON EMPTY), JSON_QUERY(doc, '$' DEFAULT JSON_ARRAY(1) ON EMPTY),
  JSON_QUERY(doc, '$' DEFAULT JSON('1') ON EMPTY), JSON_QUERY(doc, '$' DEFAULT JSON_SCALAR(1) ON EMPTY)
FROM t;

-- FILTER on a JSON aggregate
SELECT
  JSON_ARRAYAGG(n) FILTER (WHERE true), JSON_ARRAYAGG(n) FILTER (WHERE open),
  JSON_ARRAYAGG(n) FILTER (WHERE total > 0), JSON_ARRAYAGG(n) FILTER (WHERE open AND NOT paid),
  JSON_ARRAYAGG(n) FILTER (WHERE starts_with(note, 'a')), JSON_ARRAYAGG(n) FILTER (WHERE total::boolean),
  JSON_ARRAYAGG(n) FILTER (WHERE EXISTS (TABLE holds)), JSON_ARRAYAGG(n) FILTER (WHERE note IS NULL),
  JSON_ARRAYAGG(n) FILTER (WHERE $1), JSON_ARRAYAGG(n) FILTER (WHERE paid IS NOT TRUE),
  JSON_ARRAYAGG(n) FILTER (WHERE CASE WHEN open THEN paid END),
  JSON_ARRAYAGG(n) FILTER (WHERE coalesce(paid, false)), JSON_ARRAYAGG(n) FILTER (WHERE flags[1]),
  JSON_ARRAYAGG(n) FILTER (WHERE greatest(open, paid)), JSON_ARRAYAGG(n) FILTER (WHERE note IS JSON),
  JSON_ARRAYAGG(n) FILTER (WHERE JSON_EXISTS(doc, '$.id')), JSON_ARRAYAGG(n) FILTER (WHERE page IS DOCUMENT)
FROM t;

-- GROUPING inside other expressions
SELECT
  GROUPING(n)::text,
  GROUPING(n) IS NULL,
  concat(GROUPING(n)),
  f(a => GROUPING(n)),
  coalesce(GROUPING(n), NULL),
  ARRAY[GROUPING(n)],
  ROW(GROUPING(n)),
  JSON_ARRAY(GROUPING(n)),
  CASE WHEN true THEN GROUPING(n) ELSE GROUPING(n) END,
  GROUPING(n) = GROUPING(n),
  0 IN (GROUPING(n), 1),
  greatest(GROUPING(n), 0),
  CASE GROUPING(n) WHEN GROUPING(n) THEN 1 END,
  rank() OVER (PARTITION BY GROUPING(n))
FROM t GROUP BY ROLLUP (n) ORDER BY GROUPING(n);

-- merge_action() inside other expressions
MERGE INTO t USING u ON true WHEN MATCHED THEN DELETE RETURNING
  merge_action()::text,
  merge_action() IS NULL,
  concat(merge_action()),
  f(a => merge_action()),
  coalesce(merge_action(), NULL),
  ARRAY[merge_action()],
  ROW(merge_action()),
  JSON_ARRAY(merge_action()),
  CASE WHEN true THEN merge_action() ELSE merge_action() END,
  merge_action() = merge_action(),
  'DELETE' IN (merge_action(), ''),
  least(merge_action(), ''),
  CASE merge_action() WHEN merge_action() THEN 1 END,
  merge_action() COLLATE "C",
  JSON_SCALAR(merge_action());

-- JSON_ARRAYAGG inside other expressions
SELECT
  JSON_ARRAYAGG(n)::text,
  JSON_ARRAYAGG(n) IS NULL,
  concat(JSON_ARRAYAGG(n)),
  f(a => JSON_ARRAYAGG(n)),
  coalesce(JSON_ARRAYAGG(n), NULL),
  ARRAY[JSON_ARRAYAGG(n)],
  ROW(JSON_ARRAYAGG(n)),
  JSON_ARRAY(JSON_ARRAYAGG(n)),
  CASE WHEN true THEN JSON_ARRAYAGG(n) ELSE JSON_ARRAYAGG(n) END,
  JSON_ARRAYAGG(n) -> 0,
  '[]' = JSON_ARRAYAGG(n),
  JSON_ARRAYAGG(n) IS JSON,
  XMLELEMENT(NAME a, JSON_ARRAYAGG(n))
FROM t;

-- JSON_OBJECTAGG inside other expressions
SELECT
  JSON_OBJECTAGG(note: n)::text,
  JSON_OBJECTAGG(note: n) IS NULL,
  concat(JSON_OBJECTAGG(note: n)),
  f(a => JSON_OBJECTAGG(note: n)),
  coalesce(JSON_OBJECTAGG(note: n), NULL),
  ARRAY[JSON_OBJECTAGG(note: n)],
  ROW(JSON_OBJECTAGG(note: n)),
  JSON_ARRAY(JSON_OBJECTAGG(note: n)),
  CASE WHEN true THEN JSON_OBJECTAGG(note: n) ELSE JSON_OBJECTAGG(note: n) END,
  JSON_OBJECTAGG(note: n) -> 0,
  '[]' = JSON_OBJECTAGG(note: n),
  JSON_OBJECTAGG(note: n) IS JSON,
  XMLELEMENT(NAME a, JSON_OBJECTAGG(note: n))
FROM t;
