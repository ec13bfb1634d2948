#include "storage/formats/graph_formats.h"

const cp_graph_format *const cp_graph_formats[] = {NULL};
