@* Times that were rounded. Times written with few decimals do not step evenly: at 1024~Hz and four decimals the steps are 0.9 and 1.0~ms.
A reader that insists on an even clock would refuse such a file, and one that took the first step for the rate would be wrong by a part in forty.
|gw_restore_grid| looks for the simplest rate that explains all the times, in seconds, and puts them back on its grid. If there is none it leaves them alone.
@^rounded times@>

@(rounded_times.h@>=
#pragma once
#include <stddef.h>

void gw_restore_grid(double *t, size_t count);

@ Let $q$ be the last decimal place in use among the largest times. If the times $t_i$ are a grid of rate~$f$ rounded to~$q$,
then all the residuals $t_i-i/f$ lie in an interval of width~$q$.

@c
#include <gammaweb/io/text/rounded_times.h>
#include <gammaweb/base/trials.h>
#include <math.h>

static gw_range residuals(const double *t, size_t count, double rate)
{
  gw_range r = {INFINITY, -INFINITY};
  for (size_t i = 0; i < count; i++) {
    const double e = t[i] - (double)i / rate;
    r.lo = fmin(r.lo, e);
    r.hi = fmax(r.hi, e);
  }
  return r;
}

static double last_place(const double *t, size_t count)
{
  const double top = fmax(fabs(t[7]), fabs(t[count - 8]));
  const double decade = pow(10, floor(log10(top))); /* the highest with at least eight times in it */
  double scale = 1;
  for (size_t i = 0; i < count; i++) {
    const double x = t[i];
    while (fabs(x) >= decade && scale < 1e10 && fabs(x * scale - round(x * scale)) > 1e-4) scale *= 10;
  }
  return 1 / scale;
}

@ We estimate $f$ by least squares, round it to one significant digit, then two and so on, and take the first rate that passes.
The times are then put back on its grid, through zero if they allow it. If no rate passes, the times stay as they are, and the
reader of the signal will report the gap. They also stay if the step is about~$q$, where a lost or repeated sample would
look just like rounding.

@c
void gw_restore_grid(double *t, size_t count)
{
  const double n = (double)count;
  double moment = 0;
  if (count < 16) return;
  for (size_t i = 0; i < count; i++) moment += ((double)i - (n - 1) / 2) * (t[i] - t[0]);
  const double step = 12 * moment / (n * (n * n - 1));
  if (!(step > 1e-9 && step < 0.1)) return;
  const double q = last_place(t, count);
  gw_range r = residuals(t, count, 1 / step);
  if (r.hi - r.lo < 1e-6 * step || (step > 0.985 * q && step < 1.5 * q) || q > 50 * step || q > n * step / 16) return;
  for (int digits = 1; digits <= 10; digits++) {
    const double scale = pow(10, digits - 1 - floor(-log10(step)));
    const double rate = scale < 1 ? round(scale / step) * round(1 / scale) : round(scale / step) / scale;
    r = residuals(t, count, rate);
    if (r.hi - r.lo > 1.0001 * q) continue;
    const double middle = (r.lo + r.hi) / 2, first = round(middle * rate);
    const bool through_zero = fmax(r.hi - first / rate, first / rate - r.lo) <= 0.5001 * q;
    for (size_t i = 0; i < count; i++)
      t[i] = ((through_zero ? first : middle * rate) + (double)i) / rate;
    return;
  }
}
