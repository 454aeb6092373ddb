#include "support.h"
#include <gammaweb/signal/spectra/multitaper.h>

/* The definition: orthonormal eigenvectors of the sinc matrix, in falling order of concentration. */
TEST(tapers_solve_the_concentration_problem)
{
  for (size_t n = 64; n <= 65; n++) {
    gw_tapers t;
    const double band = 4.0 / (double)n;
    double previous = 1, image[65];
    OK(gw_slepian(cx, n, 4, 0, &t));
    EXPECT(t.count == 7);
    for (size_t k = 0; k < t.count; k++) {
      const double *w = t.w + k * n;
      double share = 0;
      for (size_t i = 0; i < n; i++) {
        image[i] = 0;
        for (size_t j = 0; j < n; j++) {
          const double lag = (double)i - (double)j;
          image[i] += w[j] * (i == j ? 2 * band : sin(2 * M_PI * band * lag) / (M_PI * lag));
        }
        share += w[i] * image[i];
      }
      for (size_t i = 0; i < n; i++) NEAR(image[i], share * w[i], 1e-12);
      EXPECT(share < previous && share > 0.9);
      previous = share;
      for (size_t other = 0; other <= k; other++) {
        double product = 0;
        for (size_t i = 0; i < n; i++) product += w[i] * t.w[other * n + i];
        NEAR(product, other == k, 1e-12);
      }
    }
  }
}

TEST(a_tone_stays_within_the_bandwidth)
{
  const gw_trials x = make_tone(1000, 1000, 40.3, 2, 1);
  for (size_t length = 0; length <= 4096; length += 4096) {
    gw_spectrum s;
    double inside, outside;
    OK(gw_multitaper(cx, &x, 4, 5, length, &s));
    EXPECT(s.n == (length ? 2049 : 501));
    OK(gw_band_power(cx, &s, (gw_range){36, 45}, &inside));
    OK(gw_band_power(cx, &s, (gw_range){46, 500}, &outside));
    NEAR(inside, 2, 0.005);
    EXPECT(outside < 1e-3);
  }
}

TEST(each_taper_is_another_look_at_noise)
{
  const gw_trials x = make_noise(1, 20000, 1000, 3);
  for (size_t count = 1; count <= 7; count += 6) {
    gw_spectrum s;
    double sum = 0, squares = 0;
    OK(gw_multitaper(cx, &x, 4, count, 0, &s));
    for (size_t k = 0; k < s.n; k++) {
      sum += s.power[k] * 500 / (double)s.n;
      squares += pow(s.power[k] * 500, 2) / (double)s.n;
    }
    NEAR(sum, 1, 0.05);
    NEAR((squares / (sum * sum) - 1) * (double)count, 1, 0.15);
  }
}

TEST(a_spectrogram_follows_a_chirp)
{
  gw_trials x = make_trials(1, 2000, 1000);
  gw_tapers hann;
  gw_spectra s;
  x.start = -1;
  for (size_t i = 0; i < x.samples; i++) x.data[i] = cos(2 * M_PI * (50 + 5 * gw_time(&x, i)) * gw_time(&x, i));
  OK(gw_hann_taper(cx, 250, &hann));
  OK(gw_spectrogram(cx, &x, &hann, 100, 4000, &s));
  EXPECT(s.times == 18);
  for (size_t j = 0; j < s.times; j++) {
    double frequency;
    OK(gw_peak_centre(cx, &s.at[j], (gw_range){10, 100}, &frequency));
    NEAR(frequency, 50 + 10 * (s.start + (double)j * s.step), 0.02);
  }
}

TEST(mistakes_are_named)
{
  const gw_trials x = make_noise(1, 100, 1000, 1);
  gw_spectrum s;
  gw_tapers t;
  REFUSED(gw_multitaper(cx, &x, 50, 0, 0, &s), "need NW");
  REFUSED(gw_multitaper(cx, &x, NAN, 0, 0, &s), "need NW");
  REFUSED(gw_multitaper(cx, &x, 2, 7, 0, &s), "at most 4 tapers");
  REFUSED(gw_multitaper(cx, &x, 2, 0, 64, &s), "cannot be padded");
  OK(gw_slepian(cx, 50, 2, 0, &t));
  REFUSED(gw_tapered_spectrum(cx, &x, &t, 0, 0, &s), "a sample apart");
}

RUN(CASE(tapers_solve_the_concentration_problem), CASE(a_tone_stays_within_the_bandwidth),
    CASE(each_taper_is_another_look_at_noise), CASE(a_spectrogram_follows_a_chirp), CASE(mistakes_are_named))
