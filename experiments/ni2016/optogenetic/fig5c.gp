## Fig 5C. One site of area 21a under light and a visual stimulus
## claims: input-time
## C: Multi-unit rate, change of LFP power from the baseline, and evoked potential of a synthetic site; bands are ± 1 SEM over {p.example_trials} trials. The light comes on at −1 s and the stimulus at 0.
## Right: the estimated input time of every site against the planted one. All points below the dashed line are early; diamonds are the published means, which the planted times were chosen to give.
row_height = 3.9
eval figure(3, 3)
timeline = "set xrange [-1.5:0.25]; set xtics 0.25; set xlabel 'Time from the visual stimulus (s)'; \
  set for [t = -1:0] arrow from t, graph 0 to t, graph 1 nohead lc rgb grey dt 2 front"
eval frame('C', 1, 1, 2, 1.7); eval timeline
set ylabel 'Rate (spikes/s)'; set yrange [0:*]; set ytics 100
set label 'light' at -1, graph 1.08 center; set label 'stimulus' at 0, graph 1.08 center
plot 'example.tsv' using 'time':(column('rate') - column('rate_sem')):(column('rate') + column('rate_sem')) @band, \
     '' using 'time':'rate' with lines lt 1 notitle
eval wide_map('', 1, 2, 2); eval timeline
set ylabel 'Frequency (Hz)'; set ytics 30; set cblabel 'Power change (%)'; set cbtics 1000; set cblabel offset 0.5,0
plot 'power.tsv' using 'time':'frequency':'change' with image notitle
eval frame('', 1, 3, 2, 1.7); eval timeline
set ylabel 'ERP (µV)'; set ytics 50
plot 'example.tsv' using 'time':(column('erp') - column('erp_sem')):(column('erp') + column('erp_sem')) @band, \
     '' using 'time':'erp' with lines lt 1 lw 0.7 notitle
eval panel('', 3, 2)
set xlabel 'Planted input time (ms)'; set ylabel 'Estimate (ms)'; set xrange [32:48]; set yrange [0:50]; set xtics 4; set ytics 10
cut = strstrt(t_published_input_time, '/')
paper1 = real(t_published_input_time[1:cut - 1]); paper2 = real(t_published_input_time[cut + 1:*])
plot x @guide, 'sites.tsv' using 'latency':'input' with points lt 1 ps 0.3 notitle, \
     '+' using (v_latency_cat1):(paper1) every ::0::0 @published notitle, \
     '+' using (v_latency_cat2):(paper2) every ::0::0 @published notitle
