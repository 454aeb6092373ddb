# gammaweb spectrum --plot
row_height = 6
compared = exists('v_peak_change')
top = 2.5 * v_band_hi < v_sampling_rate / 2 ? 2.5 * v_band_hi : v_sampling_rate / 2
shade = "set object 1 rectangle from v_band_lo, graph 0 to v_band_hi, graph 1 behind \
  fillcolor rgb '#EEEEEE' fillstyle solid noborder; set xrange [0:top]; set xlabel 'Frequency (Hz)'"
eval figure(1 + compared, 1)
stats 'main.tsv' using (strcol('power_lower') eq 'NaN' ? 0 : 1) nooutput

eval panel(compared ? 'A' : '', 1, 1)
eval shade; set ylabel 'Power (signal²/Hz)'; set logscale y; set format y '10^{%T}'
placed = v_peak_frequency_lower == v_peak_frequency_lower
set title sprintf('Peak at %.4g Hz', v_peak_frequency) \
    . (placed ? sprintf(' (%.4g to %.4g)', v_peak_frequency_lower, v_peak_frequency_upper) : '')
if (placed) {
    set arrow from v_peak_frequency_lower, graph 0.03 to v_peak_frequency_upper, graph 0.03 heads size screen 0.004, 90 lc rgb red front
}
limits = STATS_sum > 0 ? "'main.tsv' using 'frequency':'power_lower':'power_upper' every ::1 \
    with filledcurves fill solid 0.3 noborder lc rgb blue title '95% limits', " : ''
if (compared) {
    plot @limits 'main.tsv' using 'frequency':'power' every ::1 with lines lt 1 title 'window', \
         '' using 'frequency':'baseline' every ::1 with lines lc rgb grey lw 1.3 dt 2 title 'baseline'
    eval panel('B', 2, 1)
    eval shade; set ylabel 'Change from baseline (dB)'
    set title number('%.1f', v_peak_change) . sprintf(' dB at %.4g Hz', v_peak_change_frequency)
    plot 'main.tsv' using 'frequency':'change' every ::1 with lines lt 1 notitle, 0 @guide
} else {
    plot @limits 'main.tsv' using 'frequency':'power' every ::1 with lines lt 1 notitle
}
