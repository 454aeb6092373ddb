# gammaweb sensitivity --plot
row_height = 5
t_stamp = v_radicand < 0 ? 'The radicand is negative' : v_radicand <= 2 * v_radicand_error ? 'g may be noise' : ''
eval figure(3, 2)
cycle = "eval phase_x; set xlabel 'Phase of the rhythm (rad)'"

eval wide('A', 1, 1, 2)
set autoscale xfix; set xlabel 'Time (s)'; set ylabel 'Mean LFP (signal)'
set title sprintf('%d trials aligned at %.4g Hz', v_trials, v_peak_frequency)
plot 'aligned.tsv' using 'time':'lfp' with lines lt 1 notitle

eval panel('B', 3, 1)
eval cycle; set ylabel 'Mean LFP (signal)'; set title 'Folded onto one cycle'
plot 'by_phase.tsv' using 'phase':'lfp' with linespoints lt 1 ps 0.3 notitle

# The rate is shown in bins of about a quarter of a cycle.
each = ceil(v_sampling_rate / v_peak_frequency / 4)
eval wide('C', 1, 2, 2)
set autoscale xfix; set xlabel 'Time (s)'; set ylabel 'Mean rate (spikes/s)'; set yrange [0:*]
set title sprintf('g = %.3g spikes/s per LFP unit, at %.3g spikes/s', v_g, v_rate)
set datafile missing NaN; total = 0
binned(i, x) = (total = (i % each == 0 ? 0 : total) + x, i % each == each - 1 ? total / each : NaN)
plot 'aligned.tsv' using (column('time') - (each - 1) / 2.0 / v_sampling_rate):(binned(int($0), column('rate'))) \
     with lines lt 2 lw 1 notitle, v_rate @guide

eval panel('D', 3, 2)
eval cycle; set ylabel 'Mean rate (spikes/s)'; set yrange [0:*]
plot 'by_phase.tsv' using 'phase':'rate' with linespoints lt 2 ps 0.3 notitle, v_rate @guide
