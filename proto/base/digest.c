#include "proto/base/digest.h"

/* OpenSSL 3's EVP interface loads its configuration and providers at first use, which takes longer
 * than solving a small problem. The older calls need no set-up. */
#define OPENSSL_API_COMPAT 10101
#include <openssl/sha.h>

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
