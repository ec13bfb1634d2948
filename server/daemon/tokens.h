/* The file of bearer tokens: lines of a name, a role and a token. */
#ifndef CUTPLAN_SERVER_DAEMON_TOKENS_H
#define CUTPLAN_SERVER_DAEMON_TOKENS_H

#include "server/rpc/gate.h"

/* Adds at least one token to the gate, or fails. A fault names the line and never quotes it. */
bool cp_tokens_load(const char *path, cp_gate *gate, cp_arena *arena, cp_fault *fault);

#endif
