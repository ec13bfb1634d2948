#include "server/rpc/tls.h"

#include "server/rpc/small_file.h"

#include <openssl/pem.h>

/* Given to OpenSSL, which would otherwise ask the terminal for one. */
static char no_passphrase[] = "";

static X509 *load_certificate(const char *path, const char **text, cp_arena *arena, cp_fault *fault)
{
    *text = cp_small_file_read(path, arena, fault);
    if (!*text)
        return NULL;
    BIO *source = BIO_new_mem_buf(*text, -1);
    X509 *certificate = PEM_read_bio_X509(source, NULL, NULL, no_passphrase);
    BIO_free(source);
    if (!certificate)
        cp_fault_set(fault, CP_CODE_INVALID_ARGUMENT, "%s is not a PEM certificate", path);
    return certificate;
}

static EVP_PKEY *load_key(const char *path, const char **text, cp_arena *arena, cp_fault *fault)
{
    *text = cp_small_file_read(path, arena, fault);
    if (!*text)
        return NULL;
    BIO *source = BIO_new_mem_buf(*text, -1);
    EVP_PKEY *key = PEM_read_bio_PrivateKey(source, NULL, NULL, no_passphrase);
    BIO_free(source);
    if (!key)
        cp_fault_set(fault, CP_CODE_INVALID_ARGUMENT, "%s is not a PEM private key without a passphrase",
                     path);
    return key;
}

static bool load_identity(const cp_tls_files *files, cp_tls *tls, cp_arena *arena, cp_fault *fault)
{
    X509 *certificate = load_certificate(files->certificate, &tls->certificate, arena, fault);
    EVP_PKEY *key = certificate ? load_key(files->key, &tls->key, arena, fault) : NULL;
    bool ok = key && (X509_check_private_key(certificate, key) == 1 ||
                      CP_INVALID_ARGUMENT(fault, "%s is not the key of %s", files->key, files->certificate));
    EVP_PKEY_free(key);
    X509_free(certificate);
    return ok;
}

bool cp_tls_load(const cp_tls_files *files, cp_tls *tls, cp_arena *arena, cp_fault *fault)
{
    *tls = (cp_tls){0};
    bool ok = !files->certificate || load_identity(files, tls, arena, fault);
    if (ok && files->authority) {
        X509 *authority = load_certificate(files->authority, &tls->authority, arena, fault);
        ok = authority != NULL;
        X509_free(authority);
    }
    return ok;
}
