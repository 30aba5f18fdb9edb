-- With the installed proj.db attached as "proj", this gives the statements that show the table
-- `maps` in that PROJ's layout: a name and a CREATE VIEW for each table that PROJ will look in.
-- A column that we do not know is NULL.
--
-- There is no metadata table, on purpose. PROJ gives up on its whole database if an auxiliary one
-- states another layout version, and one process may hold several releases of PROJ.
--
-- No view exists until a map needs it, since each slows PROJ's searches. The worst is extent: SQLite
-- then copies PROJ's whole table of them for each object that PROJ creates. So the built-in maps,
-- which everyone loads, point to extents that EPSG has.
WITH target(view) AS (
    VALUES ('projected_crs'), ('usage'), ('extent'),
           ('crs_view'), ('object_view'), ('authority_list')
), source(view, field, value) AS (
    VALUES (NULL, 'auth_name', '''MODSTER'''), (NULL, 'code', 'code'), (NULL, 'name', 'name'),
           (NULL, 'deprecated', '0'), (NULL, 'table_name', '''projected_crs'''),
           ('crs_view', 'type', '''projected'''),
           ('projected_crs', 'description', 'description'),
           ('projected_crs', 'text_definition', 'definition'),
           ('usage', 'object_table_name', '''projected_crs'''),
           ('usage', 'object_auth_name', '''MODSTER'''), ('usage', 'object_code', 'code'),
           ('usage', 'extent_auth_name', 'iif(epsg_extent, ''EPSG'', ''MODSTER'')'),
           ('usage', 'extent_code', 'coalesce(epsg_extent, code)'),
           ('usage', 'scope_auth_name', '''EPSG'''), ('usage', 'scope_code', '1024'), -- none
           ('extent', 'description', 'area'),
           ('extent', 'west_lon', 'west'), ('extent', 'south_lat', 'south'),
           ('extent', 'east_lon', 'east'), ('extent', 'north_lat', 'north')
)
SELECT target.view AS name, 'CREATE VIEW ' || target.view || ' AS SELECT ' || (
    SELECT group_concat(printf('%s AS "%w"', coalesce(source.value, 'NULL'), info.name), ', ')
    FROM pragma_table_info(target.view, 'proj') AS info
    LEFT JOIN source ON source.field = info.name AND coalesce(source.view = target.view, 1)
) || iif(target.view = 'authority_list', ' FROM maps LIMIT 1', ' FROM maps') AS sql
FROM target
WHERE EXISTS (SELECT 1 FROM main.maps WHERE target.view != 'extent' OR epsg_extent IS NULL)
