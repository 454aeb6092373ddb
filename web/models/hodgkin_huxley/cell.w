@* The Hodgkin--Huxley cell. A patch of membrane is a capacitor, and each kind of ion channel a conductance in
series with a battery. \cite{pospischil2008} found that four of them are enough to imitate the common cells of
the cortex: a leak, the sodium and potassium channels that make a spike, and a slow potassium channel,~M,
that makes a cell tire. With voltage in mV, time in ms and conductance in mS/cm$^2$, and a capacitance of
1~$\mu$F/cm$^2$,
$$\dot V=-g_L(V-E_L)-g_{Na}m^3h\,(V-E_{Na})-(g_Kn^4+g_Mp)(V-E_K)-I_{\rm syn}.$$
A {\it regular-spiking\/} cell, the model of a pyramidal neuron, has all four; a {\it fast-spiking\/}
interneuron has $g_M=0$.
@^Hodgkin--Huxley model@>

This chapter gives the kinetics of the four gates $m$, $h$, $n$ and $p$ twice: |gw_hh_kinetics| as they are
printed, and |gw_hh_fast_kinetics| in a form for vector lanes; and then the rule by which a cell is moved.
\chap{models/hodgkin_huxley/circuit} joins cells into
networks, \chap{models/hodgkin_huxley/input} drives them, \chap{models/hodgkin_huxley/engine} moves them by a step, and
\chap{models/hodgkin_huxley/network} runs them.

@(cell.h@>=
#pragma once
#include <gammaweb/base/lanes.h>
#include <math.h>

enum { GW_HH_M, GW_HH_H, GW_HH_N, GW_HH_P, GW_HH_GATES };

typedef struct {
  double leak, sodium, potassium, slow; /* the conductances $g_L$, $g_{Na}$, $g_K$ and $g_M$ */
  double shift; /* $V_T$, which sets the threshold */
  double slow_time; /* $\tau_{\max}$ */
} gw_hh_cell;

typedef struct {
  double opening[GW_HH_GATES], closing[GW_HH_GATES]; /* per ms */
} gw_hh_rates;

gw_hh_rates gw_hh_kinetics(const gw_hh_cell *cell, double v);

@ A gate $x$ is the fraction of its kind that is open. Shut gates open at a rate $\alpha$ and open ones shut
at a rate $\beta$, so that $\dot x=\alpha(1-x)-\beta x$. In terms of $u=V-V_T$ and the ramp
$R(z)=z/(1-e^{-z})$, which is near zero for negative $z$ and near $z$ for positive,
$$\vcenter{\openup1\jot\halign{$#$\hfil&\qquad$#$\hfil\cr
\alpha_m=1.28\,R\bigl((u-13)/4\bigr),&\beta_m=1.4\,R\bigl((40-u)/5\bigr),\cr
\alpha_h=0.128\,e^{(17-u)/18},&\beta_h=4/(1+e^{(40-u)/5}),\cr
\alpha_n=0.16\,R\bigl((u-15)/5\bigr),&\beta_n=0.5\,e^{(10-u)/40}.\cr}}$$
The slow gate is given by its resting value $p_\infty=1/(1+y^2)$ and its time constant
$\tau_p=\tau_{\max}/(3.3/y+y)$, where $y=e^{-(V+35)/20}$. That is the same as $\alpha_p=p_\infty/\tau_p$ and
$\beta_p=(1-p_\infty)/\tau_p$.

@c
#include <gammaweb/models/hodgkin_huxley/cell.h>

static double ramp(double z)
{
  return fabs(z) < 1e-5 ? 1 + z / 2 : z / (1 - exp(-z));
}

gw_hh_rates gw_hh_kinetics(const gw_hh_cell *cell, double v)
{
  const double u = v - cell->shift, y = exp(-(v + 35) / 20);
  const double rest = 1 / (1 + y * y), speed = (3.3 / y + y) / cell->slow_time;
  const gw_hh_rates r = {@|
    .opening = {1.28 * ramp((u - 13) / 4), 0.128 * exp((17 - u) / 18), 0.16 * ramp((u - 15) / 5), rest * speed},@|
    .closing = {1.4 * ramp((40 - u) / 5), 4 / (1 + exp((40 - u) / 5)), 0.5 * exp((10 - u) / 40),
      (1 - rest) * speed}};
  return r;
}

@ Seven exponentials are most of the cost of a step, but their scales, 4, 5, 20 and 40~mV, nearly all
divide~40. So they are powers of one number, $w=e^{-u/40}$, times constants: $e^{(13-u)/4}=e^{13/4}w^{10}$,
for instance, and $y=e^{-(V_T+35)/20}w^2$. Only $\alpha_h$ needs an exponential of its own. The tenth power
has ten times the rounding error of $w$, which would spoil the ramp where its denominator nearly vanishes;
there we use the series $R(z)=1+z/2+z^2\!/12+O(z^4)$. The two exponentials come first, in the two halves of
\chap{base/lanes}, so that a caller can take all cells through one stage at a time: short loops keep a
processor busier than one long chain of dependent operations.

@(cell.h@>=
GW_INLINE float gw_hh_w_exponent(float u) { return u * -0.025F; }
GW_INLINE float gw_hh_h_exponent(float u) { return (17 - u) * (1.0F / 18); }

GW_INLINE void gw_hh_reduce(float u, float *w, float *alpha_h, float *w_power, float *h_power)
{
  *w = gw_exp_reduce(gw_hh_w_exponent(u), w_power);
  *alpha_h = gw_exp_reduce(gw_hh_h_exponent(u), h_power);
}

GW_INLINE void gw_hh_expand(float *w, float *alpha_h, float w_power, float h_power)
{
  *w = gw_exp_series(*w) * w_power;
  *alpha_h = 0.128F * (gw_exp_series(*alpha_h) * h_power);
}

GW_INLINE void gw_hh_exponentials(float u, float *w, float *alpha_h)
{
  float w_power, h_power;
  gw_hh_reduce(u, w, alpha_h, &w_power, &h_power);
  gw_hh_expand(w, alpha_h, w_power, h_power);
}

@ The rest is arithmetic. We keep the series for the ramp wherever $\vert z\vert<0.2$.

@(cell.h@>=
GW_INLINE float gw_hh_ramp(float z, float falling)
{ /* |falling| is $e^{-z}$ */
  const float series = 1 + z * (0.5F + z * (1.0F / 12)), quotient = z / (1 - falling);
  return fabsf(z) < 0.2F ? series : quotient;
}

GW_INLINE void gw_hh_fast_kinetics(float u, float w, float alpha_h, float y_factor, float slow_rate,
  float alpha[GW_HH_GATES], float beta[GW_HH_GATES])
{ /* |y_factor| is $e^{-(V_T+35)/20}$, and |slow_rate| is $1/\tau_{\max}$ */
  const float w2 = w * w, w4 = w2 * w2, w8 = w4 * w4;
  const float late = 2980.958F * w8, y = y_factor * w2; /* |late| is $e^{(40-u)/5}$ */
  alpha[GW_HH_M] = 1.28F * gw_hh_ramp((u - 13) * 0.25F, 25.79034F * w8 * w2);
  beta[GW_HH_M] = 1.4F * gw_hh_ramp((u - 40) * 0.2F, late) * late; /* as $R(-z)=R(z)\,e^{-z}$ */
  alpha[GW_HH_H] = alpha_h;
  beta[GW_HH_H] = 4 / (1 + late);
  alpha[GW_HH_N] = 0.16F * gw_hh_ramp((u - 15) * 0.2F, 20.085537F * w8);
  beta[GW_HH_N] = 0.6420127F * w;
  alpha[GW_HH_P] = slow_rate * (3.3F + y * y) / (y * (1 + y * y));
  beta[GW_HH_P] = alpha[GW_HH_P] * (y * y);
}

@*1 Leapfrog. The equations are stiff: at the top of a spike the membrane's time constant is a few hundredths
of a millisecond. But they have a special form. If the voltage is known, each gate obeys a linear equation;
and if the gates are known, so does the voltage. Both look like $\dot x=a-bx$, for which the trapezoidal rule
$$x'-x=\Delta t\,\Bigl(a-b\,{x+x'\over2}\Bigr),\qquad\hbox{that is,}\qquad
  x'=x+{a-bx\over1/\Delta t+b/2},$$
is stable for any step. (For a gate, $\dot x=\alpha(1-x)-\beta x$ gives $a=\alpha$ and $b=\alpha+\beta$.) It
is of second order if $a$ and $b$ are taken at the middle of the step. Hines's device gets that for nothing:
keep the voltages at whole steps and the gates at half steps, and let each leap over the other. One evaluation
of the rates per step then does what would take Runge and Kutta two.
@^Hines's method@>

@(cell.h@>=
GW_INLINE float gw_hh_relax(float x, float a, float b, float per_step)
{ /* |per_step| is $1/\Delta t$ */
  return x + (a - b * x) / (per_step + 0.5F * b);
}
