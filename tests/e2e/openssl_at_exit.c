/* Preloaded into a program under test, this says whether its exit handlers have left OpenSSL usable. */
#include <openssl/crypto.h>
#include <stdio.h>

__attribute__((destructor)) static void report(void)
{
    fprintf(stderr, "OpenSSL is %s\n", OPENSSL_init_crypto(0, NULL) ? "usable" : "torn down");
}
