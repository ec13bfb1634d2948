#include "storage/formats/graph_formats.h"

#include "storage/formats/graph/readers.h"

/* GraphML follows SNDlib's XML because it answers for all other XML, if only to refuse it. */
const cp_graph_format *const cp_graph_formats[] = {
    &cp_format_sndlib_native,
    &cp_format_sndlib_xml,
    &cp_format_graphml,
    &cp_format_gml,
    &cp_format_geojson,
    &cp_format_node_link,
    NULL,
};
