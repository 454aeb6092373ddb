#include "support.h"
#include <gammaweb/base/random.h>
#include <gammaweb/signal/spectra/fft.h>
#include <gammaweb/signal/spectra/batch_fft.h>

static gw_complex entry(const float *strip, size_t n, size_t line, size_t lane)
{
  return strip[line * GW_LANES + lane] + I * strip[gw_half_strip(n) + line * GW_LANES + lane];
}

static float *random_strip(size_t n)
{
  gw_stream random = gw_stream_root(n);
  float *strip = zeros(2 * gw_half_strip(n), sizeof *strip);
  gw_normals(&random, strip, 2 * gw_half_strip(n));
  return strip;
}

TEST(every_length_gives_the_defining_sum_at_every_frequency)
{
  for (size_t n = 1; n <= 160; n = gw_fft_length(n + 1)) {
    const float *given = random_strip(n);
    float *strip = random_strip(n), *roots;
    bool *seen = zeros(n, sizeof *seen);
    OK(gw_strip_roots(cx, 3 * n, &roots));
    gw_strip_forward(roots, 3 * n, strip, n);
    for (size_t line = 0; line < n; line++) {
      const size_t k = gw_strip_frequency(line, n), lane = (line + n) % GW_LANES;
      gw_complex sum = 0;
      EXPECT(k < n && !seen[k]);
      seen[k] = true;
      for (size_t j = 0; j < n; j++) sum += entry(given, n, j, lane) * cexp(-2 * M_PI * I * (double)(j * k) / (double)n);
      NEAR(cabs(entry(strip, n, line, lane) - sum), 0, 2e-6 * sqrt((double)n));
    }
  }
}

TEST(the_way_back_restores_n_times_the_series)
{
  for (size_t n = 4; n <= 512; n *= 2) {
    const float *given = random_strip(n);
    float *strip = random_strip(n), *roots;
    OK(gw_strip_roots(cx, 512, &roots));
    gw_strip_forward(roots, 512, strip, n);
    EXPECT(cabs(entry(strip, n, 1, 0) / (double)n - entry(given, n, 1, 0)) > 1e-3);
    gw_strip_backward(roots, 512, strip, n);
    for (size_t i = 0; i < n * GW_LANES; i++)
      NEAR(cabs(entry(strip, n, 0, i) / (double)n - entry(given, n, 0, i)), 0, 3e-6);
  }
}

RUN(CASE(every_length_gives_the_defining_sum_at_every_frequency), CASE(the_way_back_restores_n_times_the_series))
