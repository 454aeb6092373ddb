# gammaweb sfc --plot
row_height = 5
pseudo = exists('v_pseudo_spikes_rho')
tested = v_significant_bins == v_significant_bins
top = 2 * v_band_hi < v_sampling_rate / 2 ? 2 * v_band_hi : v_sampling_rate / 2
shade = "set object 1 rectangle from v_band_lo, graph 0 to v_band_hi, graph 1 behind \
  fillcolor rgb '#EEEEEE' fillstyle solid noborder; set xrange [0:top]; set xlabel 'Frequency (Hz)'"
eval figure(2, 2 + pseudo)

eval wide('A', 1, 1, 2)
eval shade; set ylabel 'Squared coherence'; set yrange [0:*]
set key horizontal; set offsets 0, 0, graph 0.15, 0
verdict = !tested ? '' : v_leakage == 1 ? ', may be spike leakage' : sprintf(', p = %.2g over the band', v_peak_p)
set title sprintf('%.3f at %.4g Hz%s; %d spikes; smoothing ±%.3g Hz', \
    v_peak_coherence, v_peak_frequency, verdict, v_spikes, v_half_bandwidth)
peak(y, lo, hi) = sprintf("'+' every ::0::0 using (v_peak_frequency):(%s):(v_peak_frequency_lower):(v_peak_frequency_upper):(%s):(%s) \
  with xyerrorbars lc rgb black lw 1 pt 6 ps 0.5", y, lo, hi)
coherence_peak = peak('v_peak_coherence', 'v_peak_coherence_lower', 'v_peak_coherence_upper')
ppc_peak = peak('v_peak_ppc', 'v_peak_ppc_lower', 'v_peak_ppc_upper')
if (tested) {
    plot 'main.tsv' using 'frequency':'lower':'upper' with filledcurves fill solid 0.3 noborder lc rgb blue \
             title sprintf('%g%% limits', 100 * p_level), \
         '' using 'frequency':'coherence' with lines lt 1 notitle, \
         '' using 'frequency':(column('p') <= p_alpha ? column('coherence') : NaN) \
             with points lc rgb black pt 7 ps 0.3 title sprintf('p ≤ %g', p_alpha), \
         @coherence_peak title 'peak', \
         v_chance with lines lc rgb grey lw 0.8 dt 2 title 'chance'
} else {
    plot 'main.tsv' using 'frequency':'coherence' with lines lt 1 notitle, \
         v_chance with lines lc rgb grey lw 0.8 dt 2 title 'chance'
}

eval panel('B', 1, 2)
eval shade; set label 'PPC' at screen across(1, 0.15), graph 0.5 center rotate; set title 'Locking without the bias of rate'
set datafile missing NaN; set yrange [*<0:0.001<*]
if (v_peak_ppc_lower == v_peak_ppc_lower) {
    plot 0 @guide, 'main.tsv' using 'frequency':'ppc_lower':'ppc_upper' with filledcurves fill solid 0.3 noborder lt 2 notitle, \
         '' using 'frequency':'ppc' with lines lt 2 notitle, @ppc_peak notitle
} else {
    plot 0 @guide, 'main.tsv' using 'frequency':'ppc' with lines lt 2 notitle
}

eval panel('C', 2, 2)
eval shade; set ylabel 'Power (signal²/Hz)'; set logscale y; set format y '10^{%T}'; set title 'LFP'
plot 'main.tsv' using 'frequency':'power' every ::1 with lines lt 3 notitle

if (pseudo) {
    rho(r, p) = r == r ? 'ρ = ' . number('%.2f', r) . sprintf(', p = %.2g', p) : ''
    eval panel('D', 1, 3)
    set xlabel 'Spikes in the trial'; set ylabel 'Pseudo-coherence'; set title rho(v_pseudo_spikes_rho, v_pseudo_spikes_p)
    plot 'by_trial.tsv' using 'spikes':'pseudo_coherence' with points lt 1 ps 0.3 notitle
    eval panel('E', 2, 3)
    set xlabel 'LFP power in the band (signal²/Hz)'; set ylabel 'Pseudo-coherence'
    set title rho(v_pseudo_power_rho, v_pseudo_power_p)
    plot 'by_trial.tsv' using 'power':'pseudo_coherence' with points lt 1 ps 0.3 notitle
}
