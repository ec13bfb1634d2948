/* The formats that hold a whole graph in one file. */
#ifndef CUTPLAN_STORAGE_FORMATS_GRAPH_FORMATS_H
#define CUTPLAN_STORAGE_FORMATS_GRAPH_FORMATS_H

#include "storage/formats/draft.h"

/* In the order in which to try them, ended by NULL. */
extern const cp_graph_format *const cp_graph_formats[];

#endif
