## Fig S1, our version. Gamma in single trials of synthetic V4
## We have not seen the paper's Fig S1, and draw what its text describes. The unfiltered LFP of the site of Fig 2 in its first four trials, before the stimulus changes.
## Gamma at about {example_frequency} Hz rides on alpha and a 1/f background, and its phase at the change differs from trial to trial.
row_height = 6.5
eval figure(1, 1)
gap = 350
eval panel('', 1, 1)
set xlabel 'Time from stimulus change (s)'; set xrange [-0.5:0]; set xtics 0.1
set ylabel 'Trial'; set yrange [-4.7 * gap:-0.3 * gap]; set ytics ('1' (-gap), '2' (-2 * gap), '3' (-3 * gap), '4' (-4 * gap))
set rmargin at screen across(2, -1.6)
set arrow from graph 1.015, first -4 * gap - 100 rto 0, 200 nohead lc rgb black lw 1.5
set label '200 µV' at graph 1.025, first -4 * gap
plot for [k = 1:4] 'traces.tsv' using 'time':(column('trial') == k ? column('lfp') - k * gap : NaN) with lines lt 1 lw 0.7 notitle
