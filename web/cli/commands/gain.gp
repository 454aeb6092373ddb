# gammaweb gain --plot
row_height = 5
timed = exists('v_reaction_peak_p')
input = "set arrow from 1000 * v_input_time, graph 0 to 1000 * v_input_time, graph 1 nohead lc rgb grey dt 2; \
  set xlabel 'Time from the event (ms)'; set autoscale xfix"
spectrum = "set xlabel 'Frequency of the phase (Hz)'; set yrange [0:*]; set offsets 1, 1, graph 0.3, 0; \
  set autoscale xfix; set key horizontal"
bins = phase_x . "; set xlabel 'Phase before the input (rad; 0 is the crest)'; set offsets 0, 0, graph 0.25, graph 0.05; \
  set key horizontal"
verdict(f, p) = sprintf('clearest at %g Hz, corrected p = %.2g', f, p)
limits(file, k) = sprintf("'%s' using 'frequency':(%g * column('depth_lower')):(%g * column('depth_upper')) ", file, k, k) \
  . (one ? "with filledcurves notitle, '' using 'frequency':" . sprintf("(%g * column('depth_lower')):(0):", k) \
         . sprintf("(%g * (column('depth_upper') - column('depth_lower'))) with vectors nohead lt 1 notitle", k) : band)
fitted(key, k) = sprintf("'+' every ::0::0 using (v_fitted_frequency):(%g * v_%s):(%g * v_%s_lower):(%g * v_%s_upper) ", \
  k, key, k, key, k, key) . (v_fit_ok > 0 ? "with yerrorbars lc rgb black pt 13 ps 0.7 lw 1.3 title 'fitted'" \
                                      : "with yerrorbars lc rgb grey pt 12 ps 0.7 title 'fitted (doubtful)'")
also(key, k) = value('v_' . key) >= 0 ? ', ' . fitted(key, k) : ''
depths(file, key, k) = 'plot ' . limits(file, k) \
  . sprintf(", '' using 'frequency':(%g * column('depth')) with linespoints lt 1 ps 0.25 title 'depth'", k) \
  . sprintf(", '' using 'frequency':(%g * column('bias')) with linespoints lt 2 dt 2 ps 0.15 title 'bias'", k) . also(key, k)
eval tables; stats 'main.tsv' using 'frequency' nooutput; one = STATS_records == 1
eval figure(2, 2 + timed)

eval panel('A', 1, 1)
eval input; set ylabel 'Mean LFP (signal)'; set title 'Input at ' . number('%.1f', 1000 * v_input_time) . ' ms'
plot 'evoked.tsv' using (1000 * column('time')):'lfp' with lines lt 3 notitle

eval panel('B', 2, 1)
eval input; set ylabel 'Spike density (spikes/s)'; set yrange [0:*]
set title 'Response measured at ' . number('%.1f', 1000 * v_peak_time) . ' ms'
set arrow from 1000 * v_peak_time, graph 0 to 1000 * v_peak_time, graph 1 nohead lc rgb black lw 0.8
plot 'evoked.tsv' using (1000 * column('time')):'density' with lines lt 1 notitle

eval panel('C', 1, 2)
eval spectrum; set ylabel 'Modulation depth (spikes/s)'; set title 'Gain: ' . verdict(v_peak_frequency, v_peak_p)
eval depths('main.tsv', 'fitted_depth', 1)

eval panel('D', 2, 2)
eval bins; set ylabel 'Multiplicative part (spikes/s)'
set title sprintf('%g Hz: depth %.3g spikes/s', v_peak_frequency, v_peak_depth)
plot v_peak_mean + v_peak_depth / 2 * cos(x - v_peak_phase) with lines lt 1 title 'cosine', \
     'by_phase.tsv' using 'phase':(column('response') - column('additive')) with points lc rgb black pt 7 ps 0.5 \
         title 'bins'

if (timed) {
    eval panel('E', 1, 3)
    eval spectrum; set ylabel 'Modulation depth (ms)'
    set title 'Reaction: ' . verdict(v_reaction_peak_frequency, v_reaction_peak_p)
    eval depths('reaction.tsv', 'reaction_fitted_depth', 1000)
    eval panel('F', 2, 3)
    eval bins; set ylabel 'Reaction time (ms)'
    set title sprintf('%g Hz: depth %.3g ms', v_reaction_peak_frequency, 1000 * v_reaction_peak_depth)
    plot 1000 * (v_reaction_peak_mean + v_reaction_peak_depth / 2 * cos(x - v_reaction_peak_phase)) \
             with lines lt 1 title 'cosine', \
         'reaction_by_phase.tsv' using 'phase':(1000 * column('response')) with points lc rgb black pt 7 ps 0.5 \
             title 'bins'
}
