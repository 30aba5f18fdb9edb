-- A catalogue, built-in or the user's. Nothing in this table depends on PROJ's release.
PRAGMA user_version = 1; -- the format

CREATE TABLE maps (
    code        TEXT NOT NULL PRIMARY KEY, -- MODSTER:code
    name        TEXT NOT NULL,
    description TEXT NOT NULL,
    definition  TEXT NOT NULL,             -- a PROJ string or WKT
    area        TEXT NOT NULL,             -- the area of use, in words and in degrees
    west REAL NOT NULL, south REAL NOT NULL, east REAL NOT NULL, north REAL NOT NULL,
    epsg_extent INTEGER                    -- for the built-in maps: see proj_tables.sql
);
