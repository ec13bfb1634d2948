#include "server/cli/settings.h"

const cp_flag cp_connection_flags[] = {{0}};
