-- Makes a file that has the table `maps` into an auxiliary database for the proj.db that is attached
-- as "proj". The hooks use none: it is for projinfo's lists, and for modster_aux_db().
--
-- Each table takes its columns, with their types, from PROJ's own. PROJ reads the two as a union,
-- and under SQLite 3.46 a column of another type there hides EPSG's codes.
--
-- There is no metadata table, since PROJ gives up on its whole database if an auxiliary one states
-- another layout version.
CREATE TABLE main.projected_crs AS SELECT * FROM proj.projected_crs WHERE 0;
INSERT INTO main.projected_crs (auth_name, code, name, description, text_definition, deprecated)
    SELECT 'MODSTER', code, name, description, definition, 0 FROM maps;

CREATE TABLE main.usage AS SELECT * FROM proj.usage WHERE 0;
INSERT INTO main.usage (auth_name, code, object_table_name, object_auth_name, object_code,
                        extent_auth_name, extent_code, scope_auth_name, scope_code)
    SELECT 'MODSTER', code, 'projected_crs', 'MODSTER', code,
           iif(epsg_extent, 'EPSG', 'MODSTER'), coalesce(epsg_extent, code), 'EPSG', 1024 -- no scope
    FROM maps;

CREATE TABLE main.extent AS SELECT * FROM proj.extent WHERE 0;
INSERT INTO main.extent (auth_name, code, name, description, west_lon, south_lat, east_lon,
                         north_lat, deprecated)
    SELECT 'MODSTER', code, area, area, west, south, east, north, 0
    FROM maps WHERE epsg_extent IS NULL;

CREATE TABLE main.crs_view AS SELECT * FROM proj.crs_view WHERE 0;
INSERT INTO main.crs_view (table_name, auth_name, code, name, type, deprecated)
    SELECT 'projected_crs', 'MODSTER', code, name, 'projected', 0 FROM maps;

CREATE TABLE main.object_view AS SELECT * FROM proj.object_view WHERE 0;
INSERT INTO main.object_view (table_name, auth_name, code, name, deprecated)
    SELECT 'projected_crs', 'MODSTER', code, name, 0 FROM maps;

CREATE TABLE main.authority_list AS SELECT * FROM proj.authority_list WHERE 0;
INSERT INTO main.authority_list (auth_name) VALUES ('MODSTER');
