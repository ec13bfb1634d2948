#include "storage/db/backup.h"

#include "storage/db/sql.h"

#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

/* How much is copied between looks at the stop flag. */
enum {
    PAGES_PER_STEP = 1024
};

static bool fail_with_errno(cp_fault *fault)
{
    cp_code code = CP_CODE_FAILED_PRECONDITION;
    if (errno == EEXIST)
        code = CP_CODE_ALREADY_EXISTS;
    else if (errno == ENOSPC || errno == EDQUOT)
        code = CP_CODE_RESOURCE_EXHAUSTED;
    return CP_FAIL(fault, code, "%s", strerror(errno));
}

/* SQLite takes a file with one of these endings for part of the database beside it, and would damage one
 * or the other. */
static bool check_name(const char *path, cp_arena *arena, cp_fault *fault)
{
    static const char *const endings[] = {"", "-wal", "-shm", "-journal"};
    const char *dash = strrchr(path, '-');
    size_t room = strlen(path) + sizeof "-journal";
    char *name = cp_arena_alloc(arena, room, 1);
    for (size_t i = 0; i < CP_COUNT(endings); i++) {
        if (dash && strcmp(dash, endings[i]) == 0)
            return CP_INVALID_ARGUMENT(fault, "SQLite keeps names that end in %s for itself", dash);
        struct stat file;
        snprintf(name, room, "%s%s", path, endings[i]);
        if (lstat(name, &file) == 0)
            return CP_FAIL(fault, CP_CODE_ALREADY_EXISTS, "%s already exists", name);
    }
    return true;
}

static bool copy_pages(cp_db *db, const char *path, const atomic_bool *stop, cp_fault *fault)
{
    /* A read fixes the snapshot. Without one, each commit of the writer would restart the copy. */
    int64_t version = 0;
    if (!cp_sql_integer(db, fault, &version, "PRAGMA schema_version", ""))
        return false;
    cp_db copy = {0};
    int status = sqlite3_open_v2(path, &copy.handle, SQLITE_OPEN_READWRITE, NULL);
    if (status == SQLITE_OK)
        status = sqlite3_exec(copy.handle, "PRAGMA journal_mode = OFF", NULL, NULL, NULL);
    if (status == SQLITE_OK) {
        sqlite3_backup *backup = sqlite3_backup_init(copy.handle, "main", db->handle, "main");
        status = backup ? SQLITE_OK : sqlite3_errcode(copy.handle);
        while (status == SQLITE_OK && !(stop && atomic_load(stop)))
            status = sqlite3_backup_step(backup, PAGES_PER_STEP);
        sqlite3_backup_finish(backup);
    }
    if (status == SQLITE_OK)
        cp_fault_set(fault, CP_CODE_UNAVAILABLE, "the server is stopping");
    else if (status != SQLITE_DONE)
        cp_sql_fault(&copy, status, fault);
    sqlite3_close(copy.handle);
    return status == SQLITE_DONE;
}

/* Some file systems have only one of the two ways to take a name without replacing its holder. */
static bool publish(const char *partial, const char *path)
{
    return renameat2(AT_FDCWD, partial, AT_FDCWD, path, RENAME_NOREPLACE) == 0 ||
           ((errno == EINVAL || errno == ENOSYS) && link(partial, path) == 0);
}

static bool sync_name(const char *path, cp_arena *arena, cp_fault *fault)
{
    int folder = open(dirname(cp_arena_text(arena, path)), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    bool ok = (folder >= 0 && fsync(folder) == 0) || fail_with_errno(fault);
    if (folder >= 0)
        close(folder);
    if (!ok)
        unlink(path);
    return ok;
}

static bool write_copy(cp_db *db, const char *path, const atomic_bool *stop, uint64_t *size, cp_fault *fault)
{
    cp_buffer partial = {0};
    cp_buffer_format(&partial, "%s%s.partial-XXXXXX", path[0] == '/' ? "" : "./", path);
    int fd = mkostemp(partial.data, O_CLOEXEC);
    bool ok = fd >= 0 || fail_with_errno(fault);
    if (fd >= 0) {
        struct stat file = {0};
        ok = copy_pages(db, partial.data, stop, fault) &&
             ((fsync(fd) == 0 && fstat(fd, &file) == 0 && publish(partial.data, path)) ||
              fail_with_errno(fault));
        *size = (uint64_t)file.st_size;
        close(fd);
        unlink(partial.data);
    }
    cp_buffer_free(&partial);
    return ok;
}

bool cp_db_backup(cp_db *db, const char *path, const atomic_bool *stop, uint64_t *size, cp_fault *fault)
{
    if (!db->path)
        return CP_FAIL(fault, CP_CODE_FAILED_PRECONDITION, "there is no database file to back up");
    cp_arena scratch = {0};
    bool ok = check_name(path, &scratch, fault) && write_copy(db, path, stop, size, fault) &&
              sync_name(path, &scratch, fault);
    cp_arena_clear(&scratch);
    if (!ok)
        cp_fault_set(fault, fault->code, "cannot back up to %s: %s", path, fault->message);
    return ok;
}
