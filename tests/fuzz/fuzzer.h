/* What libFuzzer calls with each input. A fuzzer returns 0, and crashes to report a finding. */
#pragma once

#include <stddef.h>
#include <stdint.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);
