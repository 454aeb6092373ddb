## The uncoupled monkey
## claims: uncoupled volume-conduction
## A: Its PLV, on the scales of Fig 7; the rows are placed as the coupled monkeys' are, and white cells hold no pair. B: Locking between its probes, pooled over the conditions. All of it is conducted. The dashed lines are the rule's limits.
row_height = 5.2
eval figure(2, 1)

n = 6
eval map('A', 1, 1); eval tongue_rows(n); eval tongue_axes; set ylabel "Coupled monkeys' ε (Hz)"
set cblabel 'PLV'; set cbrange [0:0.5]; set cbtics 0.1
eval tongue_cells(n, 'plv')

eval panel('B', 2, 1); set xlabel 'Distance (mm)'; set xrange [0.5:6.5]; set ylabel 'PLV'; set yrange [0:0.55]; set ytics 0.1
plot 0.3 @guide, 0.05 @guide, 'conduction.tsv' using 'distance':'lfp' with points lt 2 title 'LFP', '' using 'distance':'csd' with points lt 1 title 'CSD'
