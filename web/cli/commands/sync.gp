# gammaweb sync --plot
row_height = 5
t_stamp = v_coupling_reliable == 1 ? '' : 'ε cannot be trusted for this pair; see the warnings'
eval figure(3, 2)
brief(name) = strlen(name) > 24 ? '…' . name[strlen(name) - 22:] : name

eval panel('A', 1, 1)
set xlabel 'Frequency (Hz)'; set ylabel 'Power (signal²/Hz)'; set logscale y; set format y '10^{%T}'
set xrange [0:*]; set autoscale xfixmax; step = v_band_hi > 120 ? 100 : v_band_hi > 40 ? 20 : 10; set xtics step
set object 1 rectangle from v_band_lo, graph 0 to v_band_hi, graph 1 behind fillcolor rgb '#EEEEEE' fillstyle solid noborder
set title sprintf('Peaks at %.1f and %.1f Hz', v_peak_a, v_peak_b)
plot 'spectrum.tsv' using 'frequency':'a' with lines lt 1 title 'a', '' using 'frequency':'b' with lines lt 4 dt 2 title 'b'

eval wide('B', 2, 1, 2)
set bmargin at screen down(1, 2.2)
set autoscale xfix; set format x ''; set ylabel 'Frequency (Hz)'
set yrange [v_band_lo:v_band_hi]; set ytics (v_band_lo, (v_band_lo + v_band_hi) / 2, v_band_hi)
set title 'First trial; a: ' . brief(s_a) . ', b: ' . brief(s_b) noenhanced
plot 'first_trial.tsv' using 'time':'frequency_a' with lines lt 1 notitle, '' using 'time':'frequency_b' with lines lt 4 dt 2 notitle
eval wide('', 2, 1, 2)
set tmargin at screen down(1, 2.55)
set autoscale xfix; set xlabel 'Time (s)'; eval phase_y; set ytics ('−π' -pi, '0' 0, 'π' pi); set ylabel 'θ (rad)'
plot 'first_trial.tsv' using 'time':'theta' with points lc rgb black pt 7 ps 0.15 notitle

eval wide('C', 1, 2, 1.5)
eval phase_x; set xlabel 'Phase difference θ, a − b (rad)'; set ylabel 'Density (1/rad)'; set yrange [0:*]
set title sprintf('PLV %.3f (shuffled %.3f)', v_plv, v_shuffled_plv) \
    . ', mean phase ' . number('%.2f', v_mean_phase) . ' rad'
set arrow 1 from v_mean_phase, graph 0 to v_mean_phase, graph 1 nohead front lc rgb red lw 1.3
plot 'by_phase.tsv' using 'theta':'density' @bars notitle, 1 / (2 * pi) @guide

eval wide('D', 2.5, 2, 1.5)
eval phase_x; set xlabel 'Phase difference θ, a − b (rad)'; set ylabel 'Frequency difference (Hz)'
set title sprintf('Δω = %s Hz, ε = %s Hz, σ = %.0f Hz', number('%.2f', v_detuning), number('%.2f', v_coupling), v_sigma)
error(sign) = column('curve') + (v_trials > 1 ? sign * column('error') : 0)
plot 'by_phase.tsv' using 'theta':(error(-1)):(error(1)) @band, \
     '' using 'theta':'curve' with linespoints lt 1 ps 0.2 notitle, v_detuning @guide
