/* What all tests share: a context and a scratch folder for each test, assertions
   that show the library's message, and a way to run the command. */
#pragma once
#include <gammaweb/base/random.h>
#include <gammaweb/base/trials.h>
#include <jansson.h>
#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <cmocka.h>

extern gw_ctx *const cx;

int test_begin(void **state);
int test_end(void **state);

/* TEST(name) { ... } defines a test; RUN(CASE(a), CASE(b)) is the program's main. */
#define TEST(name) static void name(__attribute__((unused)) void **state)
#define CASE(name) cmocka_unit_test_setup_teardown(name, test_begin, test_end)
#define RUN(...)                                     \
  int main(void)                                     \
  {                                                  \
    const struct CMUnitTest tests[] = {__VA_ARGS__}; \
    return cmocka_run_group_tests(tests, NULL, NULL); \
  }

_Noreturn void give_up(const char *file, int line, const char *format, ...) GW_PRINTF(3, 4);
void check_near(double got, double wanted, double tolerance, const char *what, const char *file, int line);
void check_refused(gw_status status, const char *words, const char *file, int line);

#define EXPECT(condition) ((condition) ? (void)0 : give_up(__FILE__, __LINE__, "%s", #condition))
#define OK(call) ((call) == GW_OK ? (void)0 : give_up(__FILE__, __LINE__, "%s", cx->message))
#define NEAR(got, wanted, tolerance) check_near(got, wanted, tolerance, #got, __FILE__, __LINE__)
/* The call must fail with GW_EINPUT and a message that contains the words. */
#define REFUSED(call, words) check_refused(call, words, __FILE__, __LINE__)
#define HAS(text, words) \
  (strstr(text, words) ? (void)0 : give_up(__FILE__, __LINE__, "no '%s' in: %s", words, text))
#define COUNT(array) (sizeof(array) / sizeof *(array))

void *zeros(size_t count, size_t size);
gw_trials make_trials(size_t trials, size_t samples, double rate);
gw_trials make_tone(size_t samples, double rate, double frequency, double amplitude, double phase);
gw_trials make_noise(size_t trials, size_t samples, double rate, uint64_t seed);

const char *scratch(const char *name); /* a path in this test's own folder */
const char *write_bytes(const char *name, const void *bytes, size_t size);
const char *write_text(const char *name, const char *text);
const char *write_npy(const char *name, const gw_trials *x);
char *read_bytes(const char *path, size_t *size);
size_t scratch_files(void);
const char *outside_data(const char *name); /* skips the test unless DATA= was given */

typedef struct {
  int status;
  const char *out, *err;
  json_t *json; /* if the output was JSON */
} outcome;

outcome run_command(const char *const *arguments);
#define GAMMAWEB(...) run_command((const char *[]){__VA_ARGS__, NULL})
double key(outcome o, const char *name); /* a number in the JSON of a successful run */
void check_rejected(outcome o, const char *words, const char *file, int line);
#define REJECTED(o, words) check_rejected(o, words, __FILE__, __LINE__)
