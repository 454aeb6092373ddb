## Fig S2, our version. Gamma in single trials under constant light
## We have not seen the paper's Fig S2, and draw what its text describes. The unfiltered LFP of the synthetic site of Fig 5C in its first four trials.
## The rhythm is planted, and starts at a phase of its own in each trial; that is why it leaves almost no trace in the evoked potential.
row_height = 6.5
eval figure(1, 1)
gap = 450
eval panel('', 1, 1)
set xlabel 'Time from the onset of the light (s)'; set xrange [-0.2:0.6]; set xtics 0.1
set ylabel 'Trial'; set yrange [-4.7 * gap:-0.3 * gap]; set ytics ('1' (-gap), '2' (-2 * gap), '3' (-3 * gap), '4' (-4 * gap))
set rmargin at screen across(2, -1.6)
set arrow from graph 1.015, first -4 * gap - 100 rto 0, 200 nohead lc rgb black lw 1.5
set label '200 µV' at graph 1.025, first -4 * gap
set arrow from 0, graph 0 to 0, graph 1 nohead lc rgb grey dt 2
plot for [k = 1:4] 'traces.tsv' using (column('time') - p_drive_onset):(column('trial') == k ? column('lfp') - k * gap : NaN) with lines lt 1 lw 0.7 notitle
