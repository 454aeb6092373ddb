## One-way coupling (ours)
## claims: one-way
## A: PLV against detuning at the strongest cross weights. A network that only sends can capture a slower partner but hardly a faster one, so the tongue moves
## {lean_forward:2} Hz toward positive detuning when the first network sends, and the other way when the second does. B: The reason. A network's frequency,
## less its natural one, by its lead over the other, in the strongly detuned conditions. The paper states both without a figure.
row_height = 5.4
eval figure(2, 1)
eval panel('A', 1, 1)
set xlabel 'Detuning Δω (Hz)'; set ylabel 'PLV'; set xrange [-6:6]; set xtics 2; set yrange [0:1]
above = "set key at graph 0.5, 1.15 center top horizontal maxrows 1"
eval above
plot 'one_way.tsv' using 'detuning':'mutual' with linespoints lt 1 title 'mutual', \
     '' using 'detuning':'forward' with linespoints lt 2 title '1 → 2 only', \
     '' using 'detuning':'backward' with linespoints lt 3 title '2 → 1 only'

eval panel('B', 2, 1); eval phase_x; eval above
set xlabel 'Lead over the other network (rad)'; set ylabel 'Change of frequency (Hz)'; set ytics 1
plot 0 @guide, 'response.tsv' using 'theta':'mutual' with lines lt 1 title 'mutual', \
     '' using 'theta':'receiver' with lines lt 4 dt 2 title 'receiver', \
     '' using 'theta':'sender' with lines lc rgb black dt 3 title 'sender'
