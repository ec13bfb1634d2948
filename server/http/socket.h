/* The listening socket. Private to this folder. */
#ifndef CUTPLAN_SERVER_HTTP_SOCKET_H
#define CUTPLAN_SERVER_HTTP_SOCKET_H

#include "proto/base/buffer.h"
#include "proto/base/fault.h"

/* Returns the descriptor, or -1. Appends the address with the port that was bound. */
int cp_socket_listen(const char *address, cp_buffer *bound, cp_fault *fault);
/* Raises the process's limit on descriptors as far as it may, and gives the HTTP front's share. */
unsigned cp_socket_allowance(void);

#endif
