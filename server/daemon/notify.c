#include "server/daemon/notify.h"

#include <errno.h>
#include <stddef.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <unistd.h>

/* 0, or the error. */
static int send_state(const char *path, const char *state)
{
    struct sockaddr_un address = {.sun_family = AF_UNIX};
    size_t length = strlen(path);
    if (length >= sizeof address.sun_path)
        return ENAMETOOLONG;
    memcpy(address.sun_path, path, length + 1);
    if (path[0] == '@') /* a name in the abstract namespace */
        address.sun_path[0] = '\0';
    int sender = socket(AF_UNIX, SOCK_DGRAM | SOCK_CLOEXEC, 0);
    if (sender < 0)
        return errno;
    socklen_t size = (socklen_t)(offsetof(struct sockaddr_un, sun_path) + length);
    int error =
        sendto(sender, state, strlen(state), 0, (const struct sockaddr *)&address, size) < 0 ? errno : 0;
    close(sender);
    return error;
}

void cp_notify(const cp_log *log, const char *state)
{
    const char *path = getenv("NOTIFY_SOCKET");
    int error = path && path[0] != '\0' ? send_state(path, state) : 0;
    if (error)
        cp_log_write(log, CP_LOG_WARNING, "cannot send %s to %s: %s", state, path, strerror(error));
}
