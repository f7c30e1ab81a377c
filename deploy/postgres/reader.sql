-- Makes the role twin_reader, which can read the SQL views and nothing else. Its password is taken from
-- TWIN_READER_PASSWORD. Run it with psql 15 or later, once Twin has started; running it again does no harm.
\set ON_ERROR_STOP on
\getenv password TWIN_READER_PASSWORD

SELECT 'CREATE ROLE twin_reader' WHERE NOT EXISTS (SELECT FROM pg_roles WHERE rolname = 'twin_reader') \gexec
ALTER ROLE twin_reader LOGIN CONNECTION LIMIT 10 PASSWORD :'password';
ALTER ROLE twin_reader SET statement_timeout = '60s';
GRANT USAGE ON SCHEMA twin TO twin_reader;
GRANT SELECT ON twin.runs, twin.home_days, twin.feeder_steps TO twin_reader;
