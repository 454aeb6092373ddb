# gammaweb sensitivity --plot
row_height = 5
t_stamp = v_radicand < 0 ? "The square of the paper's g is negative" : v_radicand <= 2 * v_radicand_error ? "The paper's g may be noise" : ''
eval figure(3, 3)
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
set title sprintf("The paper's g = %.3g spikes/s per LFP unit, at %.3g spikes/s", v_g, v_rate)
set datafile missing NaN; total = 0
binned(i, x) = (total = (i % each == 0 ? 0 : total) + x, i % each == each - 1 ? total / each : NaN)
plot 'aligned.tsv' using (column('time') - (each - 1) / 2.0 / v_sampling_rate):(binned(int($0), column('rate'))) \
     with lines lt 2 lw 1 notitle, v_rate @guide

eval panel('D', 3, 2)
eval cycle; set ylabel 'Mean rate (spikes/s)'; set yrange [0:*]
plot 'by_phase.tsv' using 'phase':'rate' with linespoints lt 2 ps 0.3 notitle, v_rate @guide

eval wide('E', 1, 3, 2)
set xlabel 'Frequency (Hz)'; set ylabel 'Power (signal²/Hz)'
if (v_misfit == v_misfit) {
    stats 'fit.tsv' using 'power' nooutput
    set autoscale xfix; set logscale y; set format y '10^{%T}'; set key top right
    set title sprintf('Rhythm and background: SNR %.3g, misfit %.2g', v_fitted_snr, v_misfit)
    set yrange [10.0**floor(log10(STATS_min / 1.5 + 1e-12 * STATS_max)):10.0**ceil(log10(STATS_max * 1.2))]
    plot 'fit.tsv' using 'frequency':'power' with points lt 1 ps 0.3 title 'LFP', \
         '' using 'frequency':(column('rhythm') + column('background')) with lines lc rgb 'black' lw 1 title 'fit', \
         '' using 'frequency':'background' with lines lc rgb grey lw 1.3 dt 2 title 'background'
} else {
    set title 'The spectrum could not be fitted'
    plot [v_band_lo:v_band_hi] [0:1] -1 notitle
}

eval panel('F', 3, 3)
set xrange [0.4:2.6]; set xtics ("paper's" 1, 'fitted' 2); unset mxtics; set xlabel 'Estimate, with 95% limits'
known(x) = x == x ? x : 0
larger(a, b) = known(a) > known(b) ? known(a) : known(b)
top = larger(larger(v_g, v_g_upper), larger(v_fitted_g, v_fitted_g_upper))
set ylabel 'g (spikes/s per LFP unit)'; set yrange [0:top > 0 ? 1.1 * top : 1]
set title v_fit_ok > 0 ? 'The fit is sound' : 'Do not trust the fit'
if (v_g_upper == v_g_upper) { set arrow from 1, v_g_lower to 1, v_g_upper nohead lt 2 }
if (v_fitted_g_upper == v_fitted_g_upper) { set arrow from 2, v_fitted_g_lower to 2, v_fitted_g_upper nohead lt 1 }
plot '+' every ::0::0 using (1):(v_g) with points lt 2 notitle, \
     '+' every ::0::0 using (2):(v_fitted_g == v_fitted_g ? v_fitted_g : -top - 1) with points lt 1 notitle
