# gammaweb granger --plot
row_height = 6
t_stamp = v_direction_reliable == 1 ? '' : v_direction != 0 \
    ? 'Unlike filtering would explain this direction; see the warnings' : 'No direction is established for this pair; see the warnings'
reach = v_band_lo > 0 ? 1.5 * v_band_hi : v_band_hi
top = reach < v_rate / 2 ? reach : v_rate / 2
decade = 10.0 ** floor(log10(top / 2.0))
step = decade * (top > 12 * decade ? 5 : top > 5 * decade ? 2 : 1)
axis = "set xrange [0:top]; set xlabel 'Frequency (Hz)'; set offsets 0, 0, graph 0.2, 0; \
  set xtics step; \
  if (v_band_lo > 0) { set object 1 rectangle from v_band_lo, graph 0 to v_band_hi, graph 1 behind \
  fillcolor rgb '#EEEEEE' fillstyle solid noborder }"
eval figure(3, 1)

eval panel('A', 1, 1)
eval axis; set yrange [0:*]; set ylabel 'Influence, with 95% limits'
set title sprintf('a → b %.2g, b → a %.2g', v_a_to_b, v_b_to_a)
plot 'main.tsv' using 'frequency':'spectrum_a_to_b_lower':'spectrum_a_to_b_upper' with filledcurves fill transparent solid 0.3 noborder lt 1 notitle, \
     '' using 'frequency':'spectrum_b_to_a_lower':'spectrum_b_to_a_upper' with filledcurves fill transparent solid 0.3 noborder lt 4 notitle, \
     '' using 'frequency':'spectrum_a_to_b' with lines lt 1 title 'a → b', \
     '' using 'frequency':'spectrum_b_to_a' with lines lt 4 dt 2 title 'b → a'

eval panel('B', 2, 1)
eval axis; set ylabel 'Net influence (a → b) − (b → a)'
set title 'Net ' . number('%.2g', v_net) . sprintf(' ± %.2g', v_net_margin)
plot 0 @guide, \
     'main.tsv' using 'frequency':(column('spectrum_a_to_b') - column('spectrum_b_to_a')) with lines lc rgb black lw 1.3 title 'recorded', \
     '' using 'frequency':(column('reversed_spectrum_a_to_b') - column('reversed_spectrum_b_to_a')) with lines lt 2 dt 3 title 'reversed'

eval panel('C', 3, 1)
stats 'by_order.tsv' using 'lags':'bic' nooutput
set xrange [0:STATS_max_x + 1]; set xtics STATS_max_x > 50 ? 25 : STATS_max_x > 10 ? 5 : 1
if (STATS_max_x > 100) { set xtics 50 }
set xlabel 'Lags'; set ylabel '1 + BIC above its least'
set logscale y; set format y '10^{%T}'; set yrange [0.7:2 * STATS_max_y + 10]; unset mytics
set title sprintf('%d used; BIC prefers %d', int(v_lags), int(v_bic_lags))
set arrow 1 from v_lags, graph 0 to v_lags, graph 1 nohead lc rgb grey lw 0.8 dt 2
plot 'by_order.tsv' using 'lags':(1 + column('bic')) with linespoints lt 1 ps 0.2 notitle
