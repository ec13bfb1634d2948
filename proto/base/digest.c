#include "proto/base/digest.h"

/* OpenSSL 3's EVP interface loads its configuration and providers at first use, which takes longer
 * than solving a small problem. The older calls need no set-up. */
#define OPENSSL_API_COMPAT 10101
#include <openssl/sha.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

cp_digest cp_digest_of(cp_bytes bytes)
{
    unsigned char hash[SHA256_DIGEST_LENGTH];
    SHA256_CTX context;
    SHA256_Init(&context);
    SHA256_Update(&context, bytes.data, bytes.size);
    SHA256_Final(hash, &context);

    static const char hex[] = "0123456789abcdef";
    cp_digest digest = {0};
    for (size_t i = 0; i < sizeof digest.text / 2; i++) {
        digest.text[2 * i] = hex[hash[i] >> 4];
        digest.text[2 * i + 1] = hex[hash[i] & 15];
    }
    return digest;
}

cp_random_id cp_random_id_make(void)
{
    unsigned char bytes[CP_RANDOM_ID_LENGTH / 2];
    if (getentropy(bytes, sizeof bytes) != 0)
        abort();
    cp_random_id id;
    for (size_t i = 0; i < sizeof bytes; i++)
        snprintf(id.text + 2 * i, 3, "%02x", bytes[i]);
    return id;
}
