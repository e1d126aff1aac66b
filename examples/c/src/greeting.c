#include "greeting.h"
#include "audience.h"

const char *greeting(void) { return "Hello, " AUDIENCE; }
