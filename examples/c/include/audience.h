#define AUDIENCE "world"
