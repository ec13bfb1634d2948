#include "server/daemon/config_file.h"

#include "proto/base/text.h"
#include "server/rpc/address.h"
#include "server/rpc/small_file.h"

#include <string.h>

static const cp_flag *find_setting(const char *name)
{
    for (const cp_flag *flag = cp_daemon_flags; flag->name; flag++)
        if (strcmp(flag->name, name) == 0 && flag->group != CP_DAEMON_ACTION)
            return flag;
    return NULL;
}

static bool was_given(const cp_arguments *arguments, const cp_flag *flag)
{
    for (int i = 0; i < arguments->flag_count; i++)
        if (arguments->flags[i] == flag)
            return true;
    return false;
}

/* Makes a relative path start from the file's folder, so that the file means the same from anywhere. */
static const char *anchor(const cp_flag *flag, const char *value, const char *file, cp_arena *arena)
{
    const char *path = flag->group == CP_DAEMON_PATH ? value : NULL;
    if (flag->group == CP_DAEMON_ADDRESS)
        path = cp_address_path(value);
    const char *slash = strrchr(file, '/');
    if (!path || path[0] == '/' || path[0] == '\0' || !slash)
        return value;
    cp_buffer joined = {0};
    cp_buffer_format(&joined, "%.*s%.*s/%s", (int)(path - value), value, (int)(slash - file), file, path);
    const char *anchored = cp_arena_text(arena, joined.data);
    cp_buffer_free(&joined);
    return anchored;
}

static bool parse_boolean(const char *text, void *field, cp_arena *arena, cp_fault *fault)
{
    (void)arena;
    *(bool *)field = strcmp(text, "true") == 0;
    return *(bool *)field || strcmp(text, "false") == 0 || CP_INVALID_ARGUMENT(fault, "true or false");
}

static bool apply_line(char *line, cp_daemon_settings *settings, const cp_arguments *arguments,
                       cp_arena *arena, cp_fault *fault)
{
    const char *name = cp_strip_blanks(strsep(&line, "="));
    /* Such a line is not quoted, in case this is the file of tokens given by mistake. */
    if (!line || strpbrk(name, " \t"))
        return CP_INVALID_ARGUMENT(fault, "expected NAME = VALUE");
    const cp_flag *flag = find_setting(name);
    if (!flag)
        return CP_INVALID_ARGUMENT(fault, "there is no setting %s", cp_quote(name).text);
    const char *value = cp_strip_blanks(line);
    /* A line that a flag overrides is still checked. */
    cp_daemon_settings unused = {0};
    char *target = (char *)(was_given(arguments, flag) ? &unused : settings);
    cp_flag_parser *parse = flag->value ? flag->parse : parse_boolean;
    return parse(anchor(flag, value, settings->config, arena), target + flag->offset, arena, fault) ||
           CP_INVALID_ARGUMENT(fault, "%s must be %s, not %s", name, fault->message, cp_quote(value).text);
}

bool cp_config_file_apply(cp_daemon_settings *settings, const cp_arguments *arguments, cp_arena *arena,
                          cp_fault *fault)
{
    char *rest = cp_small_file_read(settings->config, arena, fault);
    if (!rest)
        return false;
    char *line = NULL;
    for (int number = 1; (line = cp_next_line(&rest)); number++)
        if (line[0] != '\0' && !apply_line(line, settings, arguments, arena, fault))
            return CP_INVALID_ARGUMENT(fault, "%s:%d: %s", settings->config, number, fault->message);
    return true;
}
