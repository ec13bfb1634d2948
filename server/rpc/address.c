#include "server/rpc/address.h"

#include "proto/base/text.h"

#include <arpa/inet.h>
#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <unistd.h>

#define CP_UNIX_PREFIX "unix:"

const char *cp_address_path(const char *address)
{
    size_t length = strlen(CP_UNIX_PREFIX);
    return strncmp(address, CP_UNIX_PREFIX, length) == 0 ? address + length : NULL;
}

bool cp_address_is_local(const char *address)
{
    if (cp_address_path(address))
        return true;
    const char *colon = strrchr(address, ':');
    char host[INET6_ADDRSTRLEN];
    if (!colon || (size_t)(colon - address) >= sizeof host)
        return false;
    snprintf(host, sizeof host, "%.*s", (int)(colon - address), address);
    struct in_addr number;
    return strcmp(host, "localhost") == 0 || strcmp(host, "[::1]") == 0 ||
           (inet_pton(AF_INET, host, &number) == 1 && ntohl(number.s_addr) >> 24 == IN_LOOPBACKNET);
}

bool cp_address_is_valid(const char *address)
{
    const char *path = cp_address_path(address);
    if (path)
        return path[0] != '\0' && strlen(path) <= CP_LONGEST_SOCKET_PATH;
    /* gRPC would take a missing port as 443, and a port out of range modulo 65536. */
    const char *colon = strrchr(address, ':');
    uint64_t port = 0;
    return colon && colon != address && cp_parse_whole(colon + 1, &port) && port <= UINT16_MAX;
}

const char *cp_origin_authority(const char *origin)
{
    const bool known = strncmp(origin, "http://", 7) == 0 || strncmp(origin, "https://", 8) == 0;
    return known ? strchr(origin, '/') + 2 : NULL;
}

/* 0, or the error. It does not block, so that a listener with a full backlog cannot hang it. */
static int try_connecting(const char *path)
{
    struct sockaddr_un address = {.sun_family = AF_UNIX};
    snprintf(address.sun_path, sizeof address.sun_path, "%s", path);
    int probe = socket(AF_UNIX, SOCK_STREAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0);
    if (probe < 0)
        return errno;
    int error = connect(probe, (const struct sockaddr *)&address, sizeof address) == 0 ? 0 : errno;
    close(probe);
    return error;
}

bool cp_socket_path_is_free(const char *path, cp_fault *fault)
{
    struct stat file;
    if (lstat(path, &file) != 0)
        return true;
    const char *reason = "a file that is not a socket is there";
    if (S_ISSOCK(file.st_mode)) {
        int error = try_connecting(path);
        if (error == ECONNREFUSED)
            return true;
        reason = error == 0 || error == EAGAIN ? "another process is listening there" : strerror(error);
    }
    return CP_FAIL(fault, CP_CODE_FAILED_PRECONDITION, "cannot listen on unix:%s: %s", path, reason);
}
