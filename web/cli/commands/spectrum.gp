# gammaweb spectrum --plot
row_height = 6
compared = exists('v_peak_change')
top = 2.5 * v_band_hi < v_sampling_rate / 2 ? 2.5 * v_band_hi : v_sampling_rate / 2
shade = "set object 1 rectangle from v_band_lo, graph 0 to v_band_hi, graph 1 behind \
  fillcolor rgb '#EEEEEE' fillstyle solid noborder; set xrange [0:top]; set xlabel 'Frequency (Hz)'"
eval figure(1 + compared, 1)

eval panel(compared ? 'A' : '', 1, 1)
eval shade; set ylabel 'Power (signal²/Hz)'; set logscale y; set format y '10^{%T}'
set title sprintf('Peak at %.4g Hz', v_peak_frequency)
if (compared) {
    plot 'main.tsv' using 'frequency':'power' every ::1 with lines lt 1 title 'window', \
         '' using 'frequency':'baseline' every ::1 with lines lc rgb grey lw 1.3 dt 2 title 'baseline'
    eval panel('B', 2, 1)
    eval shade; set ylabel 'Change from baseline (dB)'
    set title number('%.1f', v_peak_change) . sprintf(' dB at %.4g Hz', v_peak_change_frequency)
    plot 'main.tsv' using 'frequency':'change' every ::1 with lines lt 1 notitle, 0 @guide
} else {
    plot 'main.tsv' using 'frequency':'power' every ::1 with lines lt 1 notitle
}
