/* Runs files through a fuzzing harness, in builds without libFuzzer.
 *
 * usage: replay_NAME [--must-accept] FILE... */
#include "harness.h"

#include <stdio.h>
#include <string.h>

static bool read_file(const char *path, cp_buffer *contents)
{
    FILE *file = fopen(path, "rbe");
    if (!file)
        return false;
    char chunk[4096];
    size_t size = 0;
    cp_buffer_extend(contents, 0);
    while ((size = fread(chunk, 1, sizeof chunk, file)) > 0)
        cp_buffer_add(contents, chunk, size);
    bool ok = !ferror(file);
    fclose(file);
    return ok;
}

static bool replay(const char *path, bool must_accept)
{
    /* First, so that a crash is seen to follow its file. */
    fprintf(stderr, "%s\n", path);
    cp_buffer contents = {0};
    cp_fault fault = {.message = "cannot be read"};
    bool ok = read_file(path, &contents) && (fuzz_one(cp_buffer_bytes(&contents), &fault) || !must_accept);
    if (!ok)
        fprintf(stderr, "  FAILED: %s\n", fault.message);
    cp_buffer_free(&contents);
    return ok;
}

int main(int argc, char **argv)
{
    bool must_accept = argc > 1 && strcmp(argv[1], "--must-accept") == 0;
    int first = must_accept ? 2 : 1;
    bool ok = first < argc;
    for (int i = first; i < argc; i++)
        ok = replay(argv[i], must_accept) && ok;
    return ok ? 0 : 1;
}
