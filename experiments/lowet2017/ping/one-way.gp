## One-way coupling (ours)
## claims: one-way
## PLV against detuning at the strongest cross weights. A network that only sends can capture a slower partner but hardly a faster one, so the tongue moves
## {lean_forward:2} Hz toward positive detuning when the first network sends, and the other way when the second does. The paper states this without a figure.
row_height = 5
eval figure(3, 1)
eval wide('', 1.5, 1, 2)
set xlabel 'Detuning Δω (Hz)'; set ylabel 'PLV'; set xrange [-6:6]; set xtics 2; set yrange [0:1]
set key at graph 0.5, 1.17 center top horizontal maxrows 1
plot 'one_way.tsv' using 'detuning':'mutual' with linespoints lt 1 title 'mutual', \
     '' using 'detuning':'forward' with linespoints lt 2 title '1 → 2 only', \
     '' using 'detuning':'backward' with linespoints lt 3 title '2 → 1 only'
