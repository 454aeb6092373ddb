#include "support.h"
#include <gammaweb/signal/spectra/fft.h>
#include <fftw3.h>
#include <pthread.h>
#include <sys/resource.h>
#include <unistd.h>

static gw_fft transformed_noise(size_t n)
{
  gw_fft fft;
  OK(gw_fft_new(cx, n, &fft));
  memcpy(fft.real, make_noise(1, n, 1, n).data, n * sizeof *fft.real);
  gw_fft_forward(&fft);
  return fft;
}

TEST(a_real_signal_comes_back_from_its_half_transform)
{
  const size_t lengths[] = {1, 2, 3, 8, 45, 1800, 40009, 177147};
  for (size_t i = 0; i < COUNT(lengths); i++) {
    const size_t n = lengths[i];
    const gw_fft fft = transformed_noise(n);
    const double *x = make_noise(1, n, 1, n).data;
    gw_real_signal(&fft, fft.spectrum, 3, fft.real);
    for (size_t t = 0; t < n; t++) NEAR(fft.real[t], 3 * x[t], 1e-13);
  }
}

TEST(one_line_gives_a_cosine_in_the_callers_own_arrays)
{
  enum { N = 30 };
  gw_fft fft;
  OK(gw_fft_new(cx, N, &fft));
  gw_complex X[N / 2 + 1] = {[4] = N / 2.0 * cexp(0.7 * I)};
  double *unaligned = (double *)zeros(N + 1, sizeof(double)) + 1;
  gw_real_signal(&fft, X, 2, unaligned);
  for (int t = 0; t < N; t++) NEAR(unaligned[t], 2 * cos(2 * M_PI * 4 * t / N + 0.7), 1e-13);
  for (int k = 0; k <= N / 2; k++) NEAR(cabs(X[k]), k == 4 ? N / 2.0 : 0, 1e-13);
}

/* What a host program does: plan a transform of its own. Returns the algorithm that it was given. */
static char *host_plans(int n, unsigned flags)
{
  double *x = fftw_alloc_real((size_t)n);
  fftw_complex *X = fftw_alloc_complex((size_t)n);
  fftw_plan plan = fftw_plan_dft_r2c_1d(n, x, X, flags | FFTW_PRESERVE_INPUT);
  char *algorithm = fftw_sprint_plan(plan);
  fftw_destroy_plan(plan);
  fftw_free(x);
  fftw_free(X);
  return algorithm;
}

/* Which algorithm wins a timing is chance, so we try lengths until the host's is not the estimated one. */
TEST(a_hosts_wisdom_does_not_change_our_algorithm)
{
  bool wiser = false;
  for (int n = 200; n <= 4000 && !wiser; n += 200) {
    fftw_forget_wisdom();
    char *estimated = host_plans(n, FFTW_ESTIMATE);
    free(host_plans(n, FFTW_MEASURE));
    char *remembered = host_plans(n, FFTW_ESTIMATE);
    char *ours = fftw_sprint_plan(transformed_noise((size_t)n).forward);
    assert_string_equal(ours, estimated);
    wiser = strcmp(remembered, estimated) != 0;
    free(estimated);
    free(remembered);
    free(ours);
  }
  EXPECT(wiser);
}

enum { SHORTEST = 100, LONGEST = 400 };

static void *busy_host(void *nothing)
{
  for (int n = SHORTEST; n < 2 * LONGEST; n++) free(host_plans(n, FFTW_ESTIMATE));
  return nothing;
}

TEST(a_host_may_plan_in_another_thread)
{
  pthread_t host;
  EXPECT(pthread_create(&host, NULL, busy_host, NULL) == 0);
  for (size_t n = SHORTEST; n < LONGEST; n++) {
    const gw_holding *mark = gw_mark(cx);
    const gw_fft fft = transformed_noise(n);
    gw_complex line = 0;
    for (size_t t = 0; t < n; t++) line += fft.real[t] * cexp(-2 * M_PI * I * (double)(7 * t) / (double)n);
    NEAR(cabs(fft.spectrum[7] - line), 0, 1e-11);
    gw_release(cx, mark);
  }
  EXPECT(pthread_join(host, NULL) == 0);
}

/* The workspace takes 40 bytes a sample and the plans of this prime over 100. We leave room for 70.
   A sanitizer stops the program at such a limit, and an emulator ignores it. */
TEST(no_room_for_the_plans_is_an_error)
{
#ifdef __SANITIZE_ADDRESS__
  skip();
#endif
  const size_t n = 1000003;
  char pages[64];
  FILE *file = fopen("/proc/self/statm", "r");
  if (!file) skip();
  EXPECT(fgets(pages, sizeof pages, file));
  fclose(file);
  struct rlimit before, now;
  EXPECT(getrlimit(RLIMIT_AS, &before) == 0);
  const size_t used = strtoul(pages, NULL, 10) * (size_t)sysconf(_SC_PAGESIZE);
  const struct rlimit tight = {.rlim_cur = used + 70 * n, .rlim_max = before.rlim_max};
  if (setrlimit(RLIMIT_AS, &tight) || getrlimit(RLIMIT_AS, &now) || now.rlim_cur != tight.rlim_cur) skip();
  gw_fft fft;
  const gw_status status = gw_fft_new(cx, n, &fft);
  EXPECT(setrlimit(RLIMIT_AS, &before) == 0);
  EXPECT(status == GW_ENOMEM);
  HAS(cx->message, "a transform of 1000003 samples");
}

RUN(CASE(no_room_for_the_plans_is_an_error), CASE(a_real_signal_comes_back_from_its_half_transform),
    CASE(one_line_gives_a_cosine_in_the_callers_own_arrays), CASE(a_hosts_wisdom_does_not_change_our_algorithm),
    CASE(a_host_may_plan_in_another_thread))
