#include "support.h"
#include <gammaweb/base/large.h>
#include <stdint.h>

TEST(arrays_of_any_size_are_aligned_and_zero_even_in_used_memory)
{
  for (size_t count = 1; count < 20000000; count = 8 * count + 1)
    for (int use = 0; use < 2; use++) {
      const gw_holding *mark = gw_mark(cx);
      float *x;
      size_t dirty = 0;
      OK(gw_large_floats(cx, count, &x));
      EXPECT((uintptr_t)x % 64 == 0);
      for (size_t i = 0; i < count; i++) {
        dirty += x[i] != 0;
        x[i] = 1;
      }
      EXPECT(dirty == 0);
      gw_release(cx, mark);
    }
}

TEST(an_impossible_size_is_reported)
{
  float *x;
  EXPECT(gw_large_floats(cx, SIZE_MAX / 2, &x) == GW_ENOMEM);
}

RUN(CASE(arrays_of_any_size_are_aligned_and_zero_even_in_used_memory), CASE(an_impossible_size_is_reported))
