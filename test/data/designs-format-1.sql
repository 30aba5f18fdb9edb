-- A store of saved designs as format 1 has it, less its views. It must open in every release.
PRAGMA user_version = 1;
CREATE TABLE maps (
    code        TEXT NOT NULL PRIMARY KEY, -- MODSTER:code
    name        TEXT NOT NULL,
    description TEXT NOT NULL,
    definition  TEXT NOT NULL,             -- a PROJ string or WKT
    area        TEXT NOT NULL,             -- the area of use, in words and in degrees
    west REAL NOT NULL, south REAL NOT NULL, east REAL NOT NULL, north REAL NOT NULL,
    epsg_extent INTEGER                    -- what PROJ is told instead, if anything: see views.sql
);
INSERT INTO maps VALUES('ALPS','Box / Modified-Stereographic Conformal','Designed by modster: order 3, minimax, margin 0 km; scale error 175 ppm.','PROJCRS["Box / Modified-Stereographic Conformal",BASEGEOGCRS["ETRS89",ENSEMBLE["European Terrestrial Reference System 1989 ensemble",MEMBER["European Terrestrial Reference Frame 1989"],MEMBER["European Terrestrial Reference Frame 1990"],MEMBER["European Terrestrial Reference Frame 1991"],MEMBER["European Terrestrial Reference Frame 1992"],MEMBER["European Terrestrial Reference Frame 1993"],MEMBER["European Terrestrial Reference Frame 1994"],MEMBER["European Terrestrial Reference Frame 1996"],MEMBER["European Terrestrial Reference Frame 1997"],MEMBER["European Terrestrial Reference Frame 2000"],MEMBER["European Terrestrial Reference Frame 2005"],MEMBER["European Terrestrial Reference Frame 2014"],ELLIPSOID["GRS 1980",6378137,298.257222101,LENGTHUNIT["metre",1]],ENSEMBLEACCURACY[0.1]],PRIMEM["Greenwich",0,ANGLEUNIT["degree",0.0174532925199433]],ID["EPSG",4258]],CONVERSION["unknown",METHOD["PROJ mod_ster"],PARAMETER["lat_0",46.5,ANGLEUNIT["degree",0.0174532925199433,ID["EPSG",9122]]],PARAMETER["lon_0",8,ANGLEUNIT["degree",0.0174532925199433,ID["EPSG",9122]]],PARAMETER["A1",0.99807077765558,ANGLEUNIT["degree",0.0174532925199433,ID["EPSG",9122]]],PARAMETER["B2",0.0019823837019131,ANGLEUNIT["degree",0.0174532925199433,ID["EPSG",9122]]],PARAMETER["A3",-0.078329891091114,ANGLEUNIT["degree",0.0174532925199433,ID["EPSG",9122]]]],CS[Cartesian,2],AXIS["(E)",east,ORDER[1],LENGTHUNIT["metre",1,ID["EPSG",9001]]],AXIS["(N)",north,ORDER[2],LENGTHUNIT["metre",1,ID["EPSG",9001]]]]','Box',4.9900000000000002131,45.0,11.0,48.0,NULL);
