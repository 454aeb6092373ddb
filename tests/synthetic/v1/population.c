/* Three experiments describe one synthetic animal, each in its own params.ini. The copies must agree. */
#include "support.h"
#include <gammaweb/synthetic/v1/v1.h>

static gw_params *read_params(const char *experiment)
{
  char path[128];
  gw_params *p;
  snprintf(path, sizeof path, "experiments/lakshminarasimhan/%s/params.ini", experiment);
  OK(gw_params_read(cx, path, &p));
  return p;
}

/* The population and the criteria open each file, and end with `shuffles`. Gives the first key on which two files
   disagree, or NULL. The claims on which a value bears are each experiment's own. */
static const char *disagreement(const gw_params *a, const gw_params *b)
{
  for (size_t i = 0;; i++) {
    const gw_setting *x = gw_params_setting(a, i), *y = gw_params_setting(b, i);
    EXPECT(x && y);
    if (strcmp(x->name, y->name) != 0 || strcmp(x->value, y->value) != 0 || strcmp(x->origin, y->origin) != 0
      || strcmp(x->reason, y->reason) != 0)
      return x->name;
    if (strcmp(x->name, "shuffles") == 0) return NULL;
  }
}

TEST(the_experiments_study_one_population_and_a_slip_is_seen)
{
  const char *const others[] = {"spatial", "sensitivity"};
  const gw_params *first = read_params("coherence");
  for (size_t i = 0; i < COUNT(others); i++) {
    gw_params *other = read_params(others[i]);
    const char *name = disagreement(first, other);
    if (name) give_up(__FILE__, __LINE__, "%s differs between coherence and %s", name, others[i]);
    OK(gw_params_override(cx, other, "congruence=0.5"));
    name = disagreement(first, other);
    EXPECT(name && strcmp(name, "congruence") == 0);
  }
}

RUN(CASE(the_experiments_study_one_population_and_a_slip_is_seen))
