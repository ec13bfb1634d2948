#include "server/http/socket.h"

#include <errno.h>
#include <netdb.h>
#include <stdio.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>

enum {
    MOST_CONNECTIONS = 20000
};

static int listen_at(const struct addrinfo *place, char port[NI_MAXSERV])
{
    const int on = 1;
    struct sockaddr_storage name;
    socklen_t size = sizeof name;
    const int fd = socket(place->ai_family, SOCK_STREAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0);
    if (fd < 0)
        return -1;
    if (setsockopt(fd, SOL_SOCKET, SO_REUSEADDR, &on, sizeof on) == 0 &&
        bind(fd, place->ai_addr, place->ai_addrlen) == 0 && listen(fd, SOMAXCONN) == 0 &&
        getsockname(fd, (struct sockaddr *)&name, &size) == 0 &&
        getnameinfo((struct sockaddr *)&name, size, NULL, 0, port, NI_MAXSERV, NI_NUMERICSERV) == 0)
        return fd;
    const int error = errno;
    close(fd);
    errno = error;
    return -1;
}

int cp_socket_listen(const char *address, cp_buffer *bound, cp_fault *fault)
{
    const char *colon = strrchr(address, ':');
    const int length = (int)(colon - address), bracketed = address[0] == '[' && length > 2;
    char host[NI_MAXHOST], port[NI_MAXSERV];
    snprintf(host, sizeof host, "%.*s", length - 2 * bracketed, address + bracketed);

    struct addrinfo *places = NULL;
    const int status = getaddrinfo(host, colon + 1, &(struct addrinfo){.ai_socktype = SOCK_STREAM}, &places);
    /* A name may have an address of a kind that this machine lacks. A port in use is not a reason to go on.
     */
    int fd = -1;
    errno = 0;
    for (const struct addrinfo *place = places; place && fd < 0 && errno != EADDRINUSE;
         place = place->ai_next)
        fd = listen_at(place, port);
    if (fd >= 0)
        cp_buffer_format(bound, "%.*s:%s", length, address, port);
    else
        cp_fault_set(fault, CP_CODE_FAILED_PRECONDITION,
                     "cannot serve HTTP on %s: %s; give --http another address, or off", address,
                     status != 0 ? gai_strerror(status) : strerror(errno));
    if (places)
        freeaddrinfo(places);
    return fd;
}

/* Half, so that the database and gRPC are never left without. */
unsigned cp_socket_allowance(void)
{
    struct rlimit limit = {1024, 1024};
    getrlimit(RLIMIT_NOFILE, &limit);
    if (setrlimit(RLIMIT_NOFILE, &(struct rlimit){limit.rlim_max, limit.rlim_max}) == 0)
        limit.rlim_cur = limit.rlim_max;
    return limit.rlim_cur / 2 < MOST_CONNECTIONS ? (unsigned)(limit.rlim_cur / 2) : MOST_CONNECTIONS;
}
