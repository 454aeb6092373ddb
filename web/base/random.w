@s uint32_t int
@s int32_t int
@s uint64_t int
@* Random streams. An ordinary generator hands out numbers in the order they are
asked for, so a result would depend on which thread asked first, and adding one
draw anywhere would change everything after it. A {\it counter-based\/} generator
has no such history: its $n$th output is the number $n$ encrypted under a key.
We use Threefry with four 32-bit words and twenty rounds, from the Random123
library of \cite{salmon2011}.
@^random streams@>@^Threefry@>

Streams form a tree. The root comes from the seed, and a child is named by a
label and an index, as in
\example
gw_stream noise = gw_stream_child(&root, "condition", 17);
\endexample
The child depends on its parent's key and on that name alone, not on how much
has been drawn from anything.

@(random.h@>=
#pragma once
#include <gsl/gsl_rng.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

typedef struct {
  uint32_t key[4];
  uint64_t counter; /* the next block to encrypt */
  uint32_t block[4]; /* the latest block \dots */
  unsigned unused; /* \dots\ and how many of its words are left */
} gw_stream;

gw_stream gw_stream_root(uint64_t seed);
gw_stream gw_stream_child(const gw_stream *parent, const char *label, uint64_t index);
uint32_t gw_random_word(gw_stream *s);
double gw_uniform(gw_stream *s); /* in $(0,1)$, never at either end */
gsl_rng gw_stream_gsl(gw_stream *s); /* for any of GSL's distributions */
void gw_normals(gw_stream *s, float *z, size_t n); /* standard normal, fast */
void gw_skip_normals(gw_stream *s, size_t n); /* as if they had been drawn */

@ The cipher takes 128 bits. The lower half is a counter or an index; the upper
half is zero for drawing and a hash of the label for deriving a child.

@c
#include <gammaweb/base/random.h>
#include <gammaweb/base/lanes.h>
#include <Random123/threefry.h>
#include <math.h>

GW_INLINE threefry4x32_ctr_t encrypt(const uint32_t key[4], uint64_t lower, uint64_t upper)
{
  const threefry4x32_key_t k = {{key[0], key[1], key[2], key[3]}};
  const threefry4x32_ctr_t plain = {{(uint32_t)lower, (uint32_t)(lower >> 32),
    (uint32_t)upper, (uint32_t)(upper >> 32)}};
  return threefry4x32_R(20, plain, k);
}

gw_stream gw_stream_root(uint64_t seed)
{
  gw_stream s = {0};
  s.key[0] = (uint32_t)seed;
  s.key[1] = (uint32_t)(seed >> 32);
  return s;
}

@ The hash is the 64-bit one of Fowler, Noll and Vo. Its lowest bit is forced on,
so that no child's key is ever among its parent's outputs.

@c
gw_stream gw_stream_child(const gw_stream *parent, const char *label, uint64_t index)
{
  uint64_t hash = 0xcbf29ce484222325U;
  for (const char *c = label; *c; c++) hash = (hash ^ (unsigned char)*c) * 0x100000001b3U;
  const threefry4x32_ctr_t key = encrypt(parent->key, index, hash | 1);
  gw_stream child = {0};
  memcpy(child.key, key.v, sizeof child.key);
  return child;
}

@ Single draws use up a block word by word. A uniform number takes 52 bits from
two words and sits in the middle of its interval.

@c
uint32_t gw_random_word(gw_stream *s)
{
  if (s->unused == 0) {
    const threefry4x32_ctr_t block = encrypt(s->key, s->counter++, 0);
    memcpy(s->block, block.v, sizeof s->block);
    s->unused = 4;
  }
  return s->block[4 - s->unused--];
}

double gw_uniform(gw_stream *s)
{
  const uint64_t high = gw_random_word(s) >> 6, low = gw_random_word(s) >> 6;
  return ((double)(high << 26 | low) + 0.5) / 4503599627370496.0; /* $2^{52}$ */
}

@ GSL knows how to turn uniform numbers into Poisson counts and
much else. A stream can pose as one of its generators: after
|gsl_rng r = gw_stream_gsl(&s);| pass |&r|. There is nothing to free.

@c
static unsigned long word_for_gsl(void *s)
{
  return gw_random_word(s);
}

static double uniform_for_gsl(void *s)
{
  return gw_uniform(s);
}

static void seed_for_gsl(void *s, unsigned long seed)
{
  gw_stream *stream = s;
  *stream = gw_stream_root(seed);
}

gsl_rng gw_stream_gsl(gw_stream *s)
{
  static const gsl_rng_type type = {.name = "threefry4x32", .max = UINT32_MAX, .min = 0, .size = sizeof(gw_stream),
    .set = seed_for_gsl, .get = word_for_gsl, .get_double = uniform_for_gsl};
  const gsl_rng r = {.type = &type, .state = s};
  return r;
}

@*1 Shuffles. Fisher and Yates's shuffle fills one place after another with an item drawn from those that are left.
The |deck| has |n| items, fewer than $2^{32}$, of |size| bytes each. Filling $n-1$ |places| makes all orders
equally likely, and stopping sooner draws a random subset. GSL's version cannot stop, and is slow because it exchanges
byte by byte; ours is in the header so that the compiler knows the size.
@^shuffle@>

There are two ways to deal, which make different orders of the same stream. |GW_DEAL_EXACT| fills the deck from the
back. It divides a word to get an item's number, and tries again if that is too large, just as |gsl_ran_shuffle| does.
|GW_DEAL_QUICK| fills it from the front, and scales the word instead. That spares two divisions, and favours some items by at most
one part in $2^{32}/n$.

@(random.h@>=
typedef enum { GW_DEAL_EXACT, GW_DEAL_QUICK } gw_dealing;

static inline void gw_exchange(char *a, char *b, size_t size)
{
  char held[8];
  for (size_t at = 0; at < size; at += sizeof held) {
    const size_t part = size - at < sizeof held ? size - at : sizeof held;
    memcpy(held, a + at, part);
    memmove(a + at, b + at, part);
    memcpy(b + at, held, part);
  }
}

static inline void gw_deal(gw_stream *s, gw_dealing way, void *deck, size_t n, size_t size, size_t places)
{
  for (size_t i = 0; i < places; i++) {
    const uint32_t left = (uint32_t)(n - i);
    size_t place, chosen;
    if (way == GW_DEAL_QUICK) {
      place = i;
      chosen = i + (size_t)((uint64_t)gw_random_word(s) * left >> 32);
    } else {
      place = left - 1;
      do chosen = gw_random_word(s) / (UINT32_MAX / left);
      while (chosen >= left);
    }
    gw_exchange((char *)deck + chosen * size, (char *)deck + place * size, size);
  }
}

static inline void gw_shuffle(gw_stream *s, void *deck, size_t n, size_t size)
{ /* the whole deck, exactly */
  if (n > 1) gw_deal(s, GW_DEAL_EXACT, deck, n, size, n - 1);
}

@*1 Normal deviates in bulk. A spiking network needs one normal deviate per cell
and step, some $10^{10}$ in a sweep, and rejection methods do not vectorise. The
transformation of Box and Muller does: if $u$ and $v$ are uniform, then
$$\sqrt{-2\ln u}\,\cos2\pi v\qquad\hbox{and}\qquad\sqrt{-2\ln u}\,\sin2\pi v$$
are independent and standard normal. With 31 bits in $u$ the tails end at 6.7
standard deviations, beyond which one draw in $4\cdot10^{10}$ should have fallen.
@^Box--Muller transformation@>

@c
GW_INLINE float radius_of(uint32_t word)
{
  return sqrtf(-2 * gw_logf(((float)(int32_t)(word >> 1) + 0.5F) * (1.0F / 2147483648.0F)));
}

GW_INLINE void turn(float radius, uint32_t word, float *z0, float *z1)
{
  float sine, cosine;
  gw_sincosf((float)(int32_t)(word >> 1) * (1.0F / 2147483648.0F), &sine, &cosine);
  *z0 = radius * cosine;
  *z1 = radius * sine;
}

@ Each round of the cipher waits for the one before, which leaves most of a processor idle. So for bulk work we
spell the rounds out and take three counters through them abreast. A round adds, rotates and exclusive-ors two pairs of
words; before every fourth the key is added, moved on by one word each time. The constants are Random123's, and
a test holds the result to that library's.

@c
enum { ABREAST = 3 };

GW_INLINE void mix(uint32_t *a, uint32_t *b, unsigned by)
{
  *a += *b;
  *b = (*b << by | *b >> (32 - by)) ^ *a;
}

GW_INLINE void encrypt_abreast(const uint32_t key[5], uint32_t x[ABREAST][4])
{
  static const unsigned by[8][2] = {{10, 26}, {11, 21}, {13, 27}, {23, 5}, {6, 20}, {17, 11}, {25, 10}, {18, 20}};
#pragma @=GCC unroll 21@>
  for (uint32_t r = 0; r <= 20; r++)
#pragma @=GCC unroll 3@>
    for (size_t c = 0; c < ABREAST; c++) {
      for (size_t w = 0; w < 4; w++)
        if (r % 4 == 0) x[c][w] += key[(r / 4 + w) % 5] + (w == 3 ? r / 4 : 0);
      if (r == 20) continue;
      mix(&x[c][0], &x[c][r % 2 ? 3 : 1], by[r % 8][0]);
      mix(&x[c][2], &x[c][r % 2 ? 1 : 3], by[r % 8][1]);
    }
}

@ Each lane encrypts a counter of its own and gets four deviates from it, so a
batch is 64 deviates. What a call leaves of its last batch is thrown away: ask for
many at a time. The logarithm and the sine are long chains too, so we take a group of batches through one stage at a
time, and the processor overlaps them.

@c
enum { BATCH = 4 * GW_LANES, GROUP = 4 * ABREAST };

GW_KERNEL static void normal_batches(const gw_stream *s, float *restrict z, size_t batches)
{
  const uint32_t *k = s->key, key[5] = {k[0], k[1], k[2], k[3], SKEIN_KS_PARITY32 ^ k[0] ^ k[1] ^ k[2] ^ k[3]};
  uint32_t word[4][GROUP * GW_LANES];
  float radius[2][GROUP * GW_LANES];
  for (size_t done = 0; done < batches; done += GROUP) {
    const size_t n = GW_LANES * (batches - done < GROUP ? batches - done : GROUP);
    for (size_t at = 0; at < n; at += (size_t)ABREAST * GW_LANES) @<Encrypt three batches of counters@>@;
    for (size_t w = 0; w < 2; w++)
      for (size_t i = 0; i < n; i++) radius[w][i] = radius_of(word[2 * w][i]);
    for (size_t at = 0; at < n; at += GW_LANES)
      for (size_t w = 0; w < 2; w++, z += 2 * GW_LANES)
#pragma @=omp simd@>
        for (size_t l = 0; l < GW_LANES; l++)
          turn(radius[w][at + l], word[2 * w + 1][at + l], z + l, z + GW_LANES + l);
  }
}

@ The counter's carry is made by hand, to keep to lanes of 32 bits.

@<Encrypt three batches of counters@>=
{
  const uint64_t first = s->counter + done * GW_LANES + at;
  const uint32_t low = (uint32_t)first, high = (uint32_t)(first >> 32);
  for (uint32_t l = 0; l < GW_LANES; l++) {
    uint32_t x[ABREAST][4];
    for (uint32_t c = 0; c < ABREAST; c++) {
      x[c][0] = low + c * GW_LANES + l;
      x[c][1] = high + (x[c][0] < low);
      x[c][2] = x[c][3] = 0;
    }
    encrypt_abreast(key, x);
    for (size_t c = 0; c < ABREAST; c++)
      for (size_t w = 0; w < 4; w++) word[w][at + c * GW_LANES + l] = x[c][w];
  }
}

@ Whole batches go straight to the caller. Skipping deviates costs nothing, since only the counter has to move.

@c
void gw_normals(gw_stream *s, float *z, size_t n)
{
  const size_t whole = n / BATCH, rest = n % BATCH;
  normal_batches(s, z, whole);
  s->counter += whole * GW_LANES;
  if (rest > 0) {
    float last[BATCH];
    normal_batches(s, last, 1);
    s->counter += GW_LANES;
    memcpy(z + whole * BATCH, last, rest * sizeof *z);
  }
}

void gw_skip_normals(gw_stream *s, size_t n)
{
  s->counter += (n + BATCH - 1) / BATCH * GW_LANES;
}
