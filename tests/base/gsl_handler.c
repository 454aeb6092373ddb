/* A program of its own, since only the first context of a process touches GSL's handler. */
#include "support.h"
#include <gsl/gsl_errno.h>
#include <gsl/gsl_sf_log.h>

static int heard;

static void hosts_handler(const char *reason, const char *file, int line, int error)
{
  (void)reason;
  (void)file;
  (void)line;
  heard = error;
}

__attribute__((constructor)) static void host_starts(void)
{
  gsl_set_error_handler(hosts_handler);
}

TEST(a_hosts_handler_outlives_the_first_context)
{
  gw_context();
  gsl_sf_log(2);
  EXPECT(heard == 0);
  gsl_sf_log(-1);
  EXPECT(heard == GSL_EDOM);
}

RUN(CASE(a_hosts_handler_outlives_the_first_context))
