## What the ring's scores depend on (ours)
## claims: plateaus
## A: PLV of all pairs with the coupling read per second; only shared noise ties neighbours together. B: The slope of the plateaus against the size of the noise: 0 is flat and
## 1 is no plateau. C: The scores against the number of bins, with the phase code's shuffled floor. D: The scores against the size of the noise, in {p.bins} bins over each variable's
## range. E: The same with stimulus and codes rounded to {p.resolution} Hz, and F = 1. Dotted lines are the published scores; the dashed upright marks the working reading.
eval figure(3, 2)
codes = 'phase frequency combined'
paper(k) = real(value('t_published_mi_' . word(codes, k)))
noise = "set xlabel 'Noise σ (Hz)'; set xtics 1; set xrange [0:4]; " \
  . "set arrow from p_sigma, graph 0 to p_sigma, graph 1 nohead lc rgb grey lw 0.8 dt 2"
score = "set ylabel 'Normalised information'; set yrange [0:1]; set ytics 0.25"

eval map('A', 1, 1)
set xlabel 'Oscillator'; set xtics 40; set ylabel 'Oscillator'; set ytics 40; set title 'As printed'
set cbrange [0:1]; set cbtics 0.5; set cblabel 'PLV'
plot 'pairs.tsv' using 'x':'y':'printed' with image notitle

eval panel('B', 2, 1); eval noise
set ylabel 'Plateau slope'; set yrange [-0.05:1.05]; set ytics 0.25
plot 'noise.tsv' using 'sigma':'slope' with linespoints lc rgb black pt 7 ps 0.4 notitle

eval panel('C', 3, 1); eval score
set xlabel 'Bins'; set logscale x; set xrange [4:50]; set xtics (5, 10, 20, 50)
plot for [k = 1:3] 'bins.tsv' using 'bins':word(codes, k) with linespoints lt k notitle, \
     '' using 'bins':'shuffled' @guide, for [k = 1:3] paper(k) lt k dt 3 notitle

do for [way = 1:2] {
    eval panel(way == 1 ? 'D' : 'E', way, 2); eval noise; eval score
    set title way == 1 ? 'Bins over the range' : 'Bins of fixed width'
    if (way == 1) { unset key } else { set key at graph 1.25, 0.7 left top }
    plot for [k = 1:3] 'noise.tsv' using 'sigma':(column((way == 1 ? '' : 'rounded_') . word(codes, k))) \
             with linespoints lt k title word(codes, k) . ' code', for [k = 1:3] paper(k) lt k dt 3 notitle
}
