-- VACUUM and ANALYZE take a relation_expr
VACUUM ONLY orders, lines *;
ANALYZE ONLY shop.orders (id);

-- Default privileges on large objects
ALTER DEFAULT PRIVILEGES GRANT SELECT ON LARGE OBJECTS TO clerk;
ALTER DEFAULT PRIVILEGES FOR ROLE manager REVOKE ALL ON LARGE OBJECTS FROM PUBLIC;

-- Options
COPY orders FROM '/data/orders.txt' (ON_ERROR ignore, REJECT_LIMIT 10, LOG_VERBOSITY silent);
CREATE PUBLICATION feed FOR ALL TABLES WITH (publish_generated_columns = stored);
CREATE FOREIGN TABLE far (LIKE orders INCLUDING DEFAULTS) SERVER remote;
