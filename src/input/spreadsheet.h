/* A sheet of a workbook, whose rows GDAL gives, as a text for the table reader. */
#ifndef MS_INPUT_SPREADSHEET_H
#define MS_INPUT_SPREADSHEET_H

#include "input/request.h"
#include "input/text.h"

/* The sheet that the request names as its layer, or else the only one that has coordinates. */
modster_status ms_spreadsheet_to_table(const ms_read_request *request, const char *path,
                                       ms_text *text);

#endif
