## Granger influence between the networks (ours)
## claims: granger-flip granger-null
## Granger's F from the first network to the second, less that from the second to the first, which is the measure of the paper's Fig 8.
## The first network is the faster on the right. A: On the gamma components, as the paper treats its recordings. B: On the raw signals.
row_height = 5.4
eval figure(2, 1)
do for [n = 1:2] {
    eval panel(word('A B', n), n, 1)
    set xlabel 'Detuning Δω (Hz)'; set ylabel 'F(1 → 2) − F(2 → 1)'; set xrange [-6.5:6.5]; set xtics 2
    set key at graph 0.5, 1.15 center top horizontal maxrows 1
    plot 0 @guide, word('influence raw_influence', n).'.tsv' using 'detuning':'strongest' with linespoints lt 1 title 'strong', \
         '' using 'detuning':'middle' with linespoints lt 2 title 'medium', \
         '' using 'detuning':'uncoupled' with linespoints lt 3 title 'uncoupled'
}
