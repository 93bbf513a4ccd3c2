#include "sync/host.h"

SyncHost sync_host;
