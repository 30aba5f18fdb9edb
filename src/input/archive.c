#include "input/archive.h"

#include "core/error.h"
#include "engines/gdal.h"
#include "input/text.h"

bool ms_is_archive(const char *path) {
    VSIStatBufL info;
    return ms_has_extension(path, " zip ") && VSIStatL(path, &info) == 0 &&
           !VSI_ISDIR(info.st_mode);
}

char *ms_inside_archive(const char *path) {
    return CPLStrdup(CPLSPrintf("/vsizip/{%s}", path));
}

/* The first of these kinds that it holds is the source. Some kinds are folders of files. */
static const struct {
    const char *extensions;
    bool folder;
} kinds[] = {{" shp ", true},          {" geojson json gpkg kml fgb csv topojson gml gpx ", false},
             {" gdbtable ", true},     {" dxf xlsx xlsm xls ods ", false},
             {" xml landxml ", false}, {" tsv txt ", false}};

static char **choices_in(const char *root) {
    char **members = VSIReadDirRecursive(root), **choices = NULL;
    for (size_t kind = 0; !choices && kind < sizeof kinds / sizeof *kinds; kind++) {
        for (char **member = members; member && *member; member++) {
            if (strstr(*member, "__MACOSX") || !ms_has_extension(*member, kinds[kind].extensions))
                continue;
            const char *choice = kinds[kind].folder ? CPLGetPath(*member) : *member;
            if (CSLFindString(choices, choice) < 0)
                choices = CSLAddString(choices, choice);
        }
    }
    CSLDestroy(members);
    return choices;
}

modster_status ms_find_source_in(const char *path, char **member) {
    char *root = ms_inside_archive(path), **choices = choices_in(root);
    /* GDAL knows a geodatabase by its folder's name, so one with no folder goes by the zip's. */
    const char *inside = choices && **choices ? CPLFormFilename(root, *choices, NULL) : root;
    const char *table = CPLFormFilename(inside, "a00000001", "gdbtable");
    VSIStatBufL info;
    bool unnamed = !ms_has_extension(inside, " gdb ") && VSIStatL(table, &info) == 0;
    *member = CPLStrdup(unnamed ? CPLSPrintf("/vsizip/%s", path) : inside);
    modster_status status =
        CSLCount(choices) > 1 ? MS_FAIL(MODSTER_BAD_REGION,
                                        "it holds several sources; name one, as in %.400s", *member)
                              : MODSTER_OK;
    CSLDestroy(choices);
    CPLFree(root);
    return status;
}
