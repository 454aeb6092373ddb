#include "support.h"
#include <gammaweb/base/parallel.h>
#include <gsl/gsl_sf_log.h>

static int disposed[4], n_disposed;

static void note(void *x)
{
  disposed[n_disposed++] = *(int *)x;
}

TEST(release_goes_newest_first_and_stops_at_the_mark)
{
  static int a = 1, b = 2, c = 3;
  gw_ctx own = gw_context();
  OK(gw_hold(&own, &a, note));
  const gw_holding *mark = gw_mark(&own);
  OK(gw_hold(&own, &b, note));
  OK(gw_hold(&own, &c, note));
  gw_release(&own, mark);
  EXPECT(n_disposed == 2 && disposed[0] == 3 && disposed[1] == 2);
  gw_release(&own, NULL);
  EXPECT(n_disposed == 3 && disposed[2] == 1);
}

TEST(an_impossible_allocation_is_an_error)
{
  EXPECT(!gw_alloc(cx, SIZE_MAX / 4, 8) && cx->status == GW_ENOMEM);
  EXPECT((uintptr_t)zeros(3, 1) % 64 == 0);
}

TEST(an_error_in_gsl_does_not_abort)
{
  EXPECT(isnan(gsl_sf_log(-1)));
}

static gw_status squares(size_t **list, size_t *n)
{
  for (size_t i = 0; i < 100; i++) GW_APPEND(cx, *list, *n, i * i);
  return GW_OK;
}

TEST(appending_keeps_every_element)
{
  size_t *list = NULL, n = 0;
  OK(squares(&list, &n));
  EXPECT(n == 100);
  for (size_t i = 0; i < n; i++) EXPECT(list[i] == i * i);
}

static gw_status fussy(gw_ctx *own, size_t i, void *job)
{
  ((size_t *)job)[i] = i + 1;
  GW_REQUIRE(own, i < 50 || i % 7 != 0, "task %zu", i);
  return GW_OK;
}

static void hear(void *listener, const char *label, size_t done, size_t total)
{
  (void)label;
  *(size_t *)listener += done == total;
}

TEST(a_parallel_loop_runs_every_task_and_reports_the_first_failure)
{
  size_t slots[200] = {0}, finishes = 0;
  cx->progress = hear;
  cx->listener = &finishes;
  OK(gw_parallel(cx, "", 50, fussy, slots));
  for (size_t i = 0; i < 50; i++) EXPECT(slots[i] == i + 1);
  EXPECT(finishes == 1);
  REFUSED(gw_blame(cx, gw_parallel(cx, "", 200, fussy, slots), "sweep"), "sweep: task 56");
  cx->listener = NULL;
}

RUN(CASE(release_goes_newest_first_and_stops_at_the_mark), CASE(an_impossible_allocation_is_an_error),
    CASE(an_error_in_gsl_does_not_abort), CASE(appending_keeps_every_element),
    CASE(a_parallel_loop_runs_every_task_and_reports_the_first_failure))
