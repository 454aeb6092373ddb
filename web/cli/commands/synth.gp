# gammaweb synth --plot
row_height = 5
paired = s_kind eq 'pair' || s_kind eq 'flow'
eval figure(1, 1)

eval panel('', 1, 1)
set autoscale xfix; set xlabel 'Time (s)'; set ylabel 'Signal'; set title 'First trial'
set offsets 0, 0, graph 0.2, 0; set key horizontal
if (paired) {
    plot 'first_trial.tsv' using 'time':'a' with lines lt 1 lw 0.8 title 'a', \
         '' using 'time':'b' with lines lt 2 lw 0.8 title 'b'
} else {
    plot 'first_trial.tsv' using 'time':'lfp' with lines lt 1 lw 0.8 title 'LFP', \
         '' using 'time':(column('spikes') > 0 ? 0 : NaN) with points lt 2 pt 7 ps 0.3 title 'spikes'
}
