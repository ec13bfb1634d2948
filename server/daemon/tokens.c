#include "server/daemon/tokens.h"

#include "server/rpc/small_file.h"

#include <string.h>

#define BLANKS " \t"

enum {
    /* 128 bits in hexadecimal, which puts guessing out of reach with no limit on attempts. */
    SHORTEST_TOKEN = 32,
    /* Well within what gRPC allows for headers. */
    LONGEST_TOKEN = 1024,
};

static bool add_token(char *line, cp_gate *gate, cp_arena *arena, cp_fault *fault)
{
    char *rest = NULL;
    const char *name = strtok_r(line, BLANKS, &rest);
    const char *role = strtok_r(NULL, BLANKS, &rest);
    const char *secret = strtok_r(NULL, BLANKS, &rest);
    cp_token token = {0};
    if (!name || !role || !secret || strtok_r(NULL, BLANKS, &rest))
        return CP_INVALID_ARGUMENT(fault, "expected NAME ROLE TOKEN");
    if (!cp_caller_set_name(&token.caller, (cp_bytes){name, strlen(name)}))
        return CP_INVALID_ARGUMENT(fault, "the name must be printable, and at most %zu bytes",
                                   sizeof token.caller.name - 1);
    if (!cp_role_parse(role, &token.caller.access))
        return CP_INVALID_ARGUMENT(fault, "the role must be read-only, submit or admin");
    size_t length = strlen(secret);
    if (length < SHORTEST_TOKEN || length > LONGEST_TOKEN || !cp_token_is_well_formed(secret))
        return CP_INVALID_ARGUMENT(fault, "the token must be %d to %d printable ASCII characters",
                                   SHORTEST_TOKEN, LONGEST_TOKEN);
    token.digest = cp_digest_of((cp_bytes){secret, length});
    for (size_t i = 0; i < gate->token_count; i++)
        if (strcmp(gate->tokens[i].digest.text, token.digest.text) == 0)
            return CP_INVALID_ARGUMENT(fault, "an earlier line has the same token");
    gate->tokens = cp_arena_grow(arena, gate->tokens, gate->token_count, sizeof token);
    gate->tokens[gate->token_count++] = token;
    return true;
}

bool cp_tokens_load(const char *path, cp_gate *gate, cp_arena *arena, cp_fault *fault)
{
    char *text = cp_small_file_read(path, arena, fault);
    if (!text)
        return false;
    size_t size = strlen(text);
    char *rest = text;
    bool ok = true;
    char *line = NULL;
    for (int number = 1; ok && (line = cp_next_line(&rest)); number++)
        ok = line[0] == '\0' || add_token(line, gate, arena, fault) ||
             CP_INVALID_ARGUMENT(fault, "%s:%d: %s", path, number, fault->message);
    explicit_bzero(text, size);
    return ok && (gate->token_count > 0 || CP_INVALID_ARGUMENT(fault, "%s has no tokens", path));
}
