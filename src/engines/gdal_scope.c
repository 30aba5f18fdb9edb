#include "engines/gdal_scope.h"

#include "engines/gdal.h"
#include "platform/thread.h"

/* Without these, the drivers hide a GeoTIFF's vertical CRS and a GPX track's heights. */
static const char *const options[MS_GDAL_OPTIONS] = {"GTIFF_REPORT_COMPD_CS", "GPX_ELE_AS_25D"};

static void CPL_STDCALL keep_failure(CPLErr type, CPLErrorNum number, const char *message) {
    (void)number;
    ms_gdal_scope *scope = CPLGetErrorHandlerUserData();
    if (type >= CE_Failure && !*scope->failure)
        snprintf(scope->failure, sizeof scope->failure, "%s", *message ? message : "no reason");
}

void ms_gdal_begin(ms_gdal_scope *scope) {
    static ms_lock registering;
    *scope = (ms_gdal_scope){
        "", CPLGetLastErrorType(), CPLGetLastErrorNo(), CPLStrdup(CPLGetLastErrorMsg()), {0}};
    for (int i = 0; i < MS_GDAL_OPTIONS; i++) {
        const char *value = CPLGetThreadLocalConfigOption(options[i], NULL);
        scope->host_options[i] = value ? CPLStrdup(value) : NULL;
        CPLSetThreadLocalConfigOption(options[i], "YES");
    }
    CPLPushErrorHandlerEx(keep_failure, scope);
    ms_lock_take(&registering);
    if (GDALGetDriverCount() == 0)
        GDALAllRegister();
    ms_lock_release(&registering);
    *scope->failure = '\0';
}

void ms_gdal_end(ms_gdal_scope *scope) {
    CPLPopErrorHandler();
    for (int i = 0; i < MS_GDAL_OPTIONS; i++) {
        CPLSetThreadLocalConfigOption(options[i], scope->host_options[i]);
        CPLFree(scope->host_options[i]);
    }
    CPLErrorSetState(scope->host_type, scope->host_number, scope->host_message);
    CPLFree(scope->host_message);
}
