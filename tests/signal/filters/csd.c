#include "support.h"
#include <gammaweb/signal/filters/csd.h>

enum { CONTACTS = 16 };
static const double h = 0.15, sigma = 0.3;

/* The density of one potential for each contact. */
static void density(const double *phi, size_t n, double smoothing, double *out)
{
  gw_trials *lfp = zeros(n, sizeof *lfp), *csd = zeros(n, sizeof *csd);
  for (size_t c = 0; c < n; c++) {
    lfp[c] = make_trials(1, 1, 1000);
    lfp[c].data[0] = phi[c];
  }
  OK(gw_csd(cx, lfp, n, h, smoothing, csd));
  for (size_t c = 0; c < n; c++) out[c] = csd[c].data[0];
}

TEST(a_distant_source_shows_only_at_the_ends)
{
  double phi[CONTACTS], c[CONTACTS];
  for (size_t k = 0; k < CONTACTS; k++) phi[k] = 5 + 2 * h * (double)k;
  density(phi, CONTACTS, 0, c);
  for (size_t k = 1; k + 1 < CONTACTS; k++) NEAR(c[k], 0, 1e-12);
  NEAR(c[0], -sigma * 2 / h, 1e-12);
  NEAR(c[CONTACTS - 1], sigma * 2 / h, 1e-12);
  for (size_t k = 0; k < CONTACTS; k++) phi[k] = 1e6 / 3;
  density(phi, CONTACTS, 1.2, c);
  for (size_t k = 0; k < CONTACTS; k++) NEAR(c[k], 0, 0);
}

/* A sheet that gives off the current q for each unit of area has the potential -q|z|/(2 sigma). */
TEST(planted_sheets_of_current_are_found)
{
  const double planted[CONTACTS] = {0, 0, 0, 0, 1, 0, 0, -3, 0, 2};
  double phi[CONTACTS] = {0}, c[CONTACTS];
  for (int k = 0; k < CONTACTS; k++)
    for (int j = 0; j < CONTACTS; j++) phi[k] -= planted[j] * h * h * abs(k - j) / (2 * sigma);
  density(phi, CONTACTS, 0, c);
  for (size_t k = 0; k < CONTACTS; k++) NEAR(c[k], planted[k], 1e-12);
}

TEST(smoothing_has_the_weights_that_lowet_prints)
{
  const double printed[] = {0.24, 0.20, 0.12, 0.05};
  double phi[41], c[41];
  for (int k = 0; k < 41; k++) phi[k] = -h * h * abs(k - 20) / (2 * sigma);
  density(phi, 41, 1.2, c);
  for (size_t d = 0; d < COUNT(printed); d++) {
    NEAR(c[20 + d], printed[d], 0.005);
    NEAR(c[20 - d], printed[d], 0.005);
  }
}

/* The plain way, in the paper's order: pad, filter twice, take differences. */
TEST(the_kernel_agrees_with_padding_then_smoothing_then_differencing)
{
  enum { PAD = 11, ROWS = CONTACTS + 2 * PAD };
  gw_trials lfp[CONTACTS], csd[CONTACTS];
  double g[11], total = 0;
  for (int k = 0; k < 11; k++) total += g[k] = exp(-(k - 5) * (k - 5) / (2 * 1.2 * 1.2));
  for (size_t c = 0; c < CONTACTS; c++) lfp[c] = make_noise(3, 51, 1000, c);
  OK(gw_csd(cx, lfp, CONTACTS, h, 1.2, csd));
  OK(gw_trials_match(cx, lfp, csd + CONTACTS - 1));
  for (size_t i = 0; i < gw_trials_size(lfp); i++) {
    double v[3][ROWS] = {{0}};
    for (int r = 0; r < ROWS; r++) v[0][r] = lfp[r < PAD ? 0 : r >= PAD + CONTACTS ? CONTACTS - 1 : r - PAD].data[i];
    for (int pass = 0; pass < 2; pass++)
      for (int r = 5; r < ROWS - 5; r++)
        for (int k = 0; k < 11; k++) v[pass + 1][r] += g[k] / total * v[pass][r + k - 5];
    for (int r = PAD; r < PAD + CONTACTS; r++)
      NEAR(csd[r - PAD].data[i], -sigma * (v[2][r - 1] - 2 * v[2][r] + v[2][r + 1]) / (h * h), 1e-12);
  }
}

TEST(bad_input_is_refused)
{
  gw_trials lfp[3] = {make_trials(2, 9, 1000), make_trials(2, 9, 1000), make_trials(2, 8, 1000)}, csd[3];
  REFUSED(gw_csd(cx, lfp, 2, h, 0, csd), "at least 3 contacts");
  REFUSED(gw_csd(cx, lfp, 3, 0, 0, csd), "spacing");
  REFUSED(gw_csd(cx, lfp, 3, h, -1, csd), "smoothing");
  REFUSED(gw_csd(cx, lfp, 3, h, NAN, csd), "smoothing");
  REFUSED(gw_csd(cx, lfp, 3, h, 0, lfp), "take the place");
  REFUSED(gw_csd(cx, lfp, 3, h, 0, csd), "contacts 1 and 3");
}

RUN(CASE(a_distant_source_shows_only_at_the_ends), CASE(planted_sheets_of_current_are_found),
    CASE(smoothing_has_the_weights_that_lowet_prints),
    CASE(the_kernel_agrees_with_padding_then_smoothing_then_differencing), CASE(bad_input_is_refused))
