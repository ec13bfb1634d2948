#include "server/web/assets.h"

const cp_asset cp_assets[] = {{0}};
