/* The dashboard's files, which the build puts in the program. */
#ifndef CUTPLAN_SERVER_WEB_ASSETS_H
#define CUTPLAN_SERVER_WEB_ASSETS_H

#include <stddef.h>

typedef struct cp_asset {
    const char *path; /* "/" for the page itself */
    const char *media_type;
    const char *etag; /* with its quotes; it changes when the content does */
    const unsigned char *data;
    size_t size;
} cp_asset;

/* Ends with a NULL path. It is empty in a build without the dashboard. */
extern const cp_asset cp_assets[];

#endif
