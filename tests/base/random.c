#include "support.h"
#include <gammaweb/base/lanes.h>
#include <gsl/gsl_cdf.h>
#include <gsl/gsl_randist.h>
#include <gsl/gsl_sort_float.h>
#include <gsl/gsl_statistics_double.h>

TEST(the_zero_key_gives_the_published_threefry_block)
{ /* from Random123's kat_vectors: threefry4x32, 20 rounds */
  const uint32_t known[] = {0x9c6ca96a, 0xe17eae66, 0xfc10ecd4, 0x5256a7d8};
  gw_stream s = gw_stream_root(0);
  for (size_t i = 0; i < 4; i++) EXPECT(gw_random_word(&s) == known[i]);
}

TEST(a_child_depends_on_its_name_and_not_on_earlier_draws)
{
  enum { N = 20000 };
  gw_stream root = gw_stream_root(5), a = gw_stream_child(&root, "noise", 1);
  gw_uniform(&root);
  gw_stream others[] = {gw_stream_child(&root, "noise", 1), gw_stream_child(&root, "noise", 2),
                        gw_stream_child(&root, "noisy", 1), gw_stream_root(5)};
  double *x = zeros(N, sizeof *x), *y = zeros(N, sizeof *y);
  for (size_t i = 0; i < N; i++) x[i] = gw_uniform(&a);
  NEAR(gw_mean(x, N), 0.5, 4 / sqrt(12.0 * N));
  for (size_t k = 0; k < COUNT(others); k++) {
    for (size_t i = 0; i < N; i++) y[i] = gw_uniform(&others[k]);
    NEAR(gsl_stats_correlation(x, 1, y, 1, N), k == 0, 4 / sqrt(N));
  }
}

TEST(bulk_normals_are_box_muller_of_the_plain_words)
{
  float z[100];
  gw_stream fast = gw_stream_root(3), plain = fast;
  gw_normals(&fast, z, 100);
  for (size_t block = 0; block < 32; block++)
    for (size_t pair = 0; pair < 2; pair++) {
      const double u = ldexp((gw_random_word(&plain) >> 1) + 0.5, -31);
      const double v = ldexp(gw_random_word(&plain) >> 1, -31);
      const size_t i = block / 16 * 64 + pair * 32 + block % 16;
      if (i < 100) NEAR(z[i], sqrt(-2 * log(u)) * cos(2 * M_PI * v), 1e-5);
      if (i + 16 < 100) NEAR(z[i + 16], sqrt(-2 * log(u)) * sin(2 * M_PI * v), 1e-5);
    }
  EXPECT(fast.counter == plain.counter);
}

TEST(bulk_normals_do_not_depend_on_how_many_are_drawn_at_once)
{ /* over several groups of batches, and across a carry in the counter */
  enum { BATCHES = 29 };
  gw_stream whole = gw_stream_root(UINT64_C(0x123456789abcdef));
  whole = gw_stream_child(&whole, "all four words of the key", 0);
  whole.counter = UINT32_MAX - 70;
  gw_stream parts = whole, plain = whole;
  float z[64 * BATCHES], batch[64];
  gw_normals(&whole, z, COUNT(z));
  for (size_t b = 0; b < BATCHES; b++) {
    gw_normals(&parts, batch, 64);
    for (size_t i = 0; i < 64; i++) EXPECT(batch[i] == z[64 * b + i]);
    for (size_t l = 0; l < 16; l++)
      for (size_t w = 0; w < 4; w += 2) {
        const double u = ((gw_random_word(&plain) >> 1) + 0.5) / 0x1p31, v = (gw_random_word(&plain) >> 1) / 0x1p31;
        NEAR(batch[16 * w + l], sqrt(-2 * log(u)) * cos(2 * M_PI * v), 1e-4);
      }
  }
}

TEST(bulk_normals_pass_kolmogorov_smirnov_and_have_tails)
{
  enum { N = 1000000 };
  float *z = zeros(N, sizeof *z);
  gw_stream s = gw_stream_root(11);
  double worst = 0, worst_if_wider = 0, beyond = 0;
  gw_normals(&s, z, N);
  gsl_sort_float(z, 1, N);
  for (size_t i = 0; i < N; i++) {
    worst = fmax(worst, fabs(gsl_cdf_ugaussian_P(z[i]) - (double)i / N));
    worst_if_wider = fmax(worst_if_wider, fabs(gsl_cdf_ugaussian_P(1.02 * z[i]) - (double)i / N));
    beyond += fabsf(z[i]) > 4;
  }
  const double one_in_a_thousand = 1.95 / sqrt(N);
  EXPECT(worst < one_in_a_thousand && worst_if_wider > one_in_a_thousand);
  NEAR(beyond, 63.3, 4 * sqrt(63.3));
}

TEST(the_vector_functions_agree_with_libm)
{
  gw_stream s = gw_stream_root(1);
  for (int i = 0; i < 100000; i++) {
    const float x = (float)exp(60 * gw_uniform(&s) - 30), turns = (float)(20 * gw_uniform(&s) - 10);
    float sine, cosine;
    NEAR(gw_logf(x), log((double)x), 3e-7 * fmax(1, fabs(log((double)x))));
    gw_sincosf(turns, &sine, &cosine);
    NEAR(sine, sin(2 * M_PI * turns), 4e-7);
    NEAR(cosine, cos(2 * M_PI * turns), 4e-7);
  }
  EXPECT(gw_logf(1) == 0);
}

TEST(a_shuffle_gives_the_order_that_gsl_gives)
{
  enum { MOST = 200000 }; /* enough for some words to be rejected */
  const size_t sizes[] = {0, 1, 2, 3, 100, MOST};
  uint32_t *narrow = zeros(MOST, sizeof *narrow);
  uint32_t (*wide)[3] = zeros(MOST, sizeof *wide), *wanted = zeros(MOST, sizeof *wanted);
  for (size_t k = 0; k < COUNT(sizes); k++) {
    const size_t n = sizes[k];
    gw_stream a = gw_stream_root(k), b = a, c = a;
    const gsl_rng generator = gw_stream_gsl(&c);
    for (uint32_t i = 0; i < n; i++) wanted[i] = wide[i][0] = wide[i][2] = narrow[i] = i;
    gw_shuffle(&a, narrow, n, sizeof *narrow);
    gw_shuffle(&b, wide, n, sizeof *wide);
    if (n > 0) gsl_ran_shuffle(&generator, wanted, n, sizeof *wanted);
    for (size_t i = 0; i < n; i++) EXPECT(narrow[i] == wanted[i] && wide[i][0] == wanted[i] && wide[i][2] == wanted[i]);
    EXPECT(gw_random_word(&a) == gw_random_word(&c));
  }
}

TEST(a_quick_deal_scales_each_word_to_the_items_that_are_left)
{ /* the zero key's words are 0.611, 0.881 and 0.985 of their range: items 6 of 10, 7 of 9 and 7 of 8 */
  size_t deck[] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9};
  const size_t wanted[] = {6, 8, 9, 3, 4, 5, 0, 7, 1, 2};
  gw_stream s = gw_stream_root(0);
  gw_deal(&s, GW_DEAL_QUICK, deck, COUNT(deck), sizeof *deck, 3);
  for (size_t i = 0; i < COUNT(deck); i++) EXPECT(deck[i] == wanted[i]);
}

TEST(a_deal_that_stops_early_draws_every_pair_equally_often)
{
  enum { EACH = 2000 };
  gw_stream s = gw_stream_root(1);
  for (int quick = 0; quick < 2; quick++) {
    double count[5][5] = {{0}};
    for (size_t k = 0; k < 20 * (size_t)EACH; k++) {
      unsigned char deck[] = {0, 1, 2, 3, 4};
      gw_deal(&s, quick ? GW_DEAL_QUICK : GW_DEAL_EXACT, deck, 5, 1, 2);
      const unsigned char *drawn = quick ? deck : deck + 3;
      count[drawn[0]][drawn[1]]++;
    }
    for (size_t i = 0; i < 5; i++)
      for (size_t j = 0; j < 5; j++) NEAR(count[i][j], i == j ? 0 : EACH, i == j ? 0 : 4 * sqrt(EACH));
  }
}

RUN(CASE(a_shuffle_gives_the_order_that_gsl_gives), CASE(a_quick_deal_scales_each_word_to_the_items_that_are_left),
    CASE(a_deal_that_stops_early_draws_every_pair_equally_often),
    CASE(bulk_normals_do_not_depend_on_how_many_are_drawn_at_once),
    CASE(the_zero_key_gives_the_published_threefry_block), CASE(a_child_depends_on_its_name_and_not_on_earlier_draws),
    CASE(bulk_normals_are_box_muller_of_the_plain_words), CASE(bulk_normals_pass_kolmogorov_smirnov_and_have_tails),
    CASE(the_vector_functions_agree_with_libm))
