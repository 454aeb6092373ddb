@* Hum and resampling on the command line. Every command that analyses a recording has these two options (\chap{analyses/preparation}), and
its summary says what came of them.

@(preparation.h@>=
#pragma once
#include <gammaweb/cli/command.h>

gw_status gw_option_preparation(gw_ctx *cx, const gw_call *call, double *mains, double *resample);
void gw_summarise_preparation(const gw_call *call);

#define GW_MAINS_OPTION @[{"mains", "HZ", "", "remove hum at this frequency, 50 or 60, and its harmonics"}@]
#define GW_PREPARATION_OPTIONS @[\
  GW_MAINS_OPTION,@/ \
  {"resample", "HZ", "", "filter, and analyse at this sampling rate"}@]

@ The analyses of a pair call their sampling rate \.{rate}, which for the others is the rate of firing.

@c
#include <gammaweb/cli/preparation.h>

gw_status gw_option_preparation(gw_ctx *cx, const gw_call *call, double *mains, double *resample)
{
  GW_TRY(gw_option_real(cx, call, "mains", mains));
  return gw_option_real(cx, call, "resample", resample);
}

void gw_summarise_preparation(const gw_call *call)
{
  const gw_results *r = call->results;
  const double lines = gw_get_number(r, "mains_lines"), mains = gw_get_number(r, "mains");
  if (gw_get(r, "recorded_rate"))
    fprintf(call->summary, "resampled from %g Hz, and analysed at %g Hz\n", gw_get_number(r, "recorded_rate"),
      gw_get_number(r, gw_get(r, "sampling_rate") ? "sampling_rate" : "rate"));
  if (lines > 0) fprintf(call->summary, "hum of %g Hz mains removed: %.0f line%s\n", mains, lines, lines > 1 ? "s" : "");
  else if (lines == 0) fprintf(call->summary, "no hum of %g Hz mains was found to remove\n", mains);
}
