// jemalloc reads its settings from this variable.

extern "C" {
const char* malloc_conf = "thp:always,narenas:2,dirty_decay_ms:2000";
}
