// SHA-256, as FIPS 180-4 defines it.
#pragma once
#include <stdbool.h>
#include <stdint.h>

enum { SHA256_BYTES = 32 };

/** Reads a file to its end. Returns whether that worked. */
bool sha256_of_file(int fd, uint8_t digest[SHA256_BYTES]);
