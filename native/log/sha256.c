#include "sha256.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

enum { BLOCK_BYTES = 64, PIECE_BYTES = 64 * 1024 };

static const uint32_t ROUND_CONSTANTS[64] = {
    0x428a2f98, 0x71374491, 0xb5c0fbcf, 0xe9b5dba5, 0x3956c25b, 0x59f111f1, 0x923f82a4, 0xab1c5ed5,
    0xd807aa98, 0x12835b01, 0x243185be, 0x550c7dc3, 0x72be5d74, 0x80deb1fe, 0x9bdc06a7, 0xc19bf174,
    0xe49b69c1, 0xefbe4786, 0x0fc19dc6, 0x240ca1cc, 0x2de92c6f, 0x4a7484aa, 0x5cb0a9dc, 0x76f988da,
    0x983e5152, 0xa831c66d, 0xb00327c8, 0xbf597fc7, 0xc6e00bf3, 0xd5a79147, 0x06ca6351, 0x14292967,
    0x27b70a85, 0x2e1b2138, 0x4d2c6dfc, 0x53380d13, 0x650a7354, 0x766a0abb, 0x81c2c92e, 0x92722c85,
    0xa2bfe8a1, 0xa81a664b, 0xc24b8b70, 0xc76c51a3, 0xd192e819, 0xd6990624, 0xf40e3585, 0x106aa070,
    0x19a4c116, 0x1e376c08, 0x2748774c, 0x34b0bcb5, 0x391c0cb3, 0x4ed8aa4a, 0x5b9cca4f, 0x682e6ff3,
    0x748f82ee, 0x78a5636f, 0x84c87814, 0x8cc70208, 0x90befffa, 0xa4506ceb, 0xbef9a3f7, 0xc67178f2};

static uint32_t rotated(uint32_t word, int bits) { return word >> bits | word << (32 - bits); }

static void take_block(uint32_t state[8], const uint8_t *block) {
  uint32_t words[64];
  memcpy(words, block, BLOCK_BYTES);
  for (int i = 0; i < 16; i++) words[i] = __builtin_bswap32(words[i]);
  for (int i = 16; i < 64; i++) {
    uint32_t early = words[i - 15], late = words[i - 2];
    words[i] = words[i - 16] + (rotated(early, 7) ^ rotated(early, 18) ^ early >> 3) + words[i - 7] +
               (rotated(late, 17) ^ rotated(late, 19) ^ late >> 10);
  }
  uint32_t a = state[0], b = state[1], c = state[2], d = state[3];
  uint32_t e = state[4], f = state[5], g = state[6], h = state[7];
  for (int i = 0; i < 64; i++) {
    uint32_t first =
        h + (rotated(e, 6) ^ rotated(e, 11) ^ rotated(e, 25)) + ((e & f) ^ (~e & g)) + ROUND_CONSTANTS[i] + words[i];
    uint32_t second = (rotated(a, 2) ^ rotated(a, 13) ^ rotated(a, 22)) + ((a & b) ^ (a & c) ^ (b & c));
    h = g, g = f, f = e, e = d + first;
    d = c, c = b, b = a, a = first + second;
  }
  state[0] += a, state[1] += b, state[2] += c, state[3] += d;
  state[4] += e, state[5] += f, state[6] += g, state[7] += h;
}

/** Appends the closing bit, zeros and the length in bits. Returns how many bytes there are then. */
static size_t padded(uint8_t *bytes, size_t length, uint64_t total) {
  uint64_t bits = __builtin_bswap64(8 * total);
  bytes[length++] = 0x80;
  while ((length + sizeof bits) % BLOCK_BYTES) bytes[length++] = 0;
  memcpy(bytes + length, &bits, sizeof bits);
  return length + sizeof bits;
}

bool sha256_of_file(int fd, uint8_t digest[SHA256_BYTES]) {
  static uint8_t piece[PIECE_BYTES + BLOCK_BYTES];
  uint32_t state[8] = {0x6a09e667, 0xbb67ae85, 0x3c6ef372, 0xa54ff53a, 0x510e527f, 0x9b05688c, 0x1f83d9ab, 0x5be0cd19};
  uint64_t total = 0;
  for (bool has_ended = false; !has_ended;) {
    size_t length = 0;
    while (length < PIECE_BYTES && !has_ended) {
      ssize_t got = read(fd, piece + length, PIECE_BYTES - length);
      if (got < 0 && errno != EINTR) return false;
      if (got > 0) length += (size_t)got;
      has_ended = got == 0;
    }
    total += length;
    if (has_ended) length = padded(piece, length, total);
    for (size_t at = 0; at < length; at += BLOCK_BYTES) take_block(state, piece + at);
  }
  for (int i = 0; i < 8; i++) state[i] = __builtin_bswap32(state[i]);
  memcpy(digest, state, SHA256_BYTES);
  return true;
}
