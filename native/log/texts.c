#include "texts.h"

#include <stdlib.h>
#include <string.h>

enum { FIRST_BUCKETS = 1024, CHUNK_BYTES = 256 * 1024 };

static struct text **buckets;
static size_t bucket_count, text_count;

void *resized(void *memory, size_t size) {
  void *moved = realloc(memory, size);
  if (!moved) abort();
  return moved;
}

/** Texts live as long as the tracer does, so they are cut from large chunks and never freed. */
static void *allocate(size_t size) {
  static char *spare;
  static size_t spare_bytes;
  size = (size + 7) & ~(size_t)7;
  if (size > spare_bytes) {
    spare_bytes = size > CHUNK_BYTES ? size : CHUNK_BYTES;
    spare = resized(NULL, spare_bytes);
  }
  spare += size;
  spare_bytes -= size;
  return spare - size;
}

static uint32_t hash_of(const char *bytes, size_t length) {
  uint64_t hash = length;
  for (size_t at = 0; at < length; at += 8) {
    uint64_t word = 0;
    if (length - at >= 8) memcpy(&word, bytes + at, 8);
    else memcpy(&word, bytes + at, length - at);
    hash = (hash ^ word) * 0x9e3779b97f4a7c15;
    hash ^= hash >> 32;
  }
  return (uint32_t)hash;
}

static void grow(void) {
  size_t count = bucket_count ? 4 * bucket_count : FIRST_BUCKETS;
  struct text **grown = memset(resized(NULL, count * sizeof *grown), 0, count * sizeof *grown);
  for (size_t index = 0; index < bucket_count; index++) {
    for (struct text *text = buckets[index], *next; text; text = next) {
      next = text->next;
      text->next = grown[text->hash & (count - 1)];
      grown[text->hash & (count - 1)] = text;
    }
  }
  free(buckets);
  buckets = grown;
  bucket_count = count;
}

struct text *text_of_bytes(const void *bytes, size_t length) {
  if (text_count >= bucket_count) grow();
  uint32_t hash = hash_of(bytes, length);
  struct text **bucket = &buckets[hash & (bucket_count - 1)];
  for (struct text *text = *bucket; text; text = text->next) {
    if (text->hash == hash && text->length == length && !memcmp(text->bytes, bytes, length)) return text;
  }
  struct text *text = allocate(sizeof *text + length + 1);
  *text = (struct text){.next = *bucket, .hash = hash, .length = (uint32_t)length};
  memcpy(text->bytes, bytes, length);
  text->bytes[length] = '\0';
  text_count++;
  return *bucket = text;
}

struct text *text_of(const char *string) {
  return text_of_bytes(string, strlen(string));
}

void each_text(void (*visit)(struct text *)) {
  for (size_t index = 0; index < bucket_count; index++) {
    for (struct text *text = buckets[index]; text; text = text->next) visit(text);
  }
}
