/* Addresses, which are HOST:PORT or unix:PATH. */
#ifndef CUTPLAN_SERVER_RPC_ADDRESS_H
#define CUTPLAN_SERVER_RPC_ADDRESS_H

#include "proto/base/fault.h"

#include <sys/un.h>

#define CP_LONGEST_SOCKET_PATH (sizeof((struct sockaddr_un){0}.sun_path) - 1)

/* The path of a Unix socket, or NULL for any other address. */
const char *cp_address_path(const char *address);
/* Whether it is a Unix socket or loopback. No name is looked up, so of names only localhost counts. */
bool cp_address_is_local(const char *address);
/* Whether it is well-formed as an address to listen on. */
bool cp_address_is_valid(const char *address);
/* What follows the scheme of a web origin, or NULL unless that is http or https. */
const char *cp_origin_authority(const char *origin);
/* Whether `path` is free, or holds only a socket that nothing listens on. */
bool cp_socket_path_is_free(const char *path, cp_fault *fault);

#endif
